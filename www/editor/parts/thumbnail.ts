import { html, noChange, type TemplateResult } from 'lit';
import { Directive, directive, type ElementPart } from 'lit/directive.js';

class Paint extends Directive {
  #image: ImageData | undefined;

  render(_image: ImageData | undefined): typeof noChange {
    return noChange;
  }

  override update({ element }: ElementPart, [image]: [ImageData | undefined]): typeof noChange {
    if (image === this.#image) return noChange;
    this.#image = image;
    const size = { width: image?.width ?? 1, height: image?.height ?? 1 };
    const canvas = Object.assign(element as HTMLCanvasElement, size);
    if (image) canvas.getContext('2d')?.putImageData(image, 0, 0);
    return noChange;
  }
}

const paint = directive(Paint);

/** A canvas, because a strict Content Security Policy refuses blob: and data: images. */
export function thumbnail(image: ImageData | undefined): TemplateResult {
  return html`<canvas width="1" height="1" ${paint(image)}></canvas>`;
}
