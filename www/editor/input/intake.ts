// Files that are dropped or pasted.
import { receive } from '../commands/photos.ts';
import type { Workspace } from '../state/workspace.ts';

/** `zone` is the editor, or the whole document where the editor is the page. */
export function listenForFiles(workspace: Workspace, zone: HTMLElement, signal: AbortSignal): void {
  const options = { signal, capture: true };
  const wants = (transfer: DataTransfer | null): transfer is DataTransfer =>
    workspace.has('open') && Boolean(transfer?.types.includes('Files'));
  const highlight = (dropping: boolean): void => {
    if (dropping !== workspace.ui.dropping) workspace.setUi({ dropping });
  };
  // Entering one child comes before leaving another, so the count is 0 only outside the zone.
  let depth = 0;

  const hover = (event: DragEvent): void => {
    if (!wants(event.dataTransfer)) return;
    event.preventDefault();
    if (event.type === 'dragenter') depth += 1;
    const isFree = !workspace.ui.dialog;
    event.dataTransfer.dropEffect = isFree ? 'copy' : 'none';
    highlight(isFree);
  };
  const leave = (): void => {
    depth = Math.max(0, depth - 1);
    if (depth === 0) highlight(false);
  };
  const take = (event: Event, transfer: DataTransfer | null): void => {
    depth = 0;
    highlight(false);
    if (!wants(transfer)) return;
    event.preventDefault();
    if (!workspace.ui.dialog) void receive(workspace, ...unpack(transfer));
  };
  // A paste goes to the body unless a text field has the focus, so the zone may never see it.
  const paste = (event: ClipboardEvent): void => {
    const isOurs = zone.matches(':focus-within') || event.composedPath().includes(zone);
    if (isOurs) take(event, event.clipboardData);
  };

  zone.addEventListener('dragenter', hover, options);
  zone.addEventListener('dragover', hover, options);
  zone.addEventListener('dragleave', leave, options);
  zone.addEventListener('drop', (event) => take(event, event.dataTransfer), options);
  zone.ownerDocument.addEventListener('paste', paste, options);
}

function unpack(transfer: DataTransfer): [files: File[], folders: string[]] {
  const files: File[] = [];
  const folders: string[] = [];
  for (const item of transfer.items) {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    if (entry?.isDirectory) folders.push(entry.name);
    else if (file) files.push(file);
  }
  return [files, folders];
}
