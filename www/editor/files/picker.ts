/** The system's file dialog. Its input belongs in the document: iOS drops a detached one's files. */
export class Picker {
  readonly input = Object.assign(document.createElement('input'), {
    type: 'file',
    // It is outside the frame, which stops the host's styles for the rest.
    style: 'all: initial; display: none',
    multiple: true,
  });

  listen(receive: (files: File[]) => void, signal: AbortSignal): void {
    const take = (): void => {
      const files = [...(this.input.files ?? [])];
      // Otherwise choosing the same file again would be no change.
      this.input.value = '';
      if (files.length > 0) receive(files);
    };
    this.input.addEventListener('change', take, { signal });
  }

  choose(options: { accept: string; multiple: boolean }): void {
    Object.assign(this.input, options).click();
  }
}
