// What this browser does with a picture, found by trying: no two engines do the same.

/** 32 × 16 pixels of 200, 60, 50 in Display P3, to be shown with a quarter turn. */
const AVIF = `
  AAAAIGZ0eXBhdmlmAAAAAGF2aWZtaWYxbWlhZk1BMUIAAAD8bWV0YQAAAAAAAAAoaGRscgAAAAAAAAAAcGljdAAAAAAA
  AAAAAAAAAGxpYmF2aWYAAAAADnBpdG0AAAAAAAEAAAAeaWxvYwAAAABEAAABAAEAAAABAAABJAAAACIAAAAoaWluZgAA
  AAAAAQAAABppbmZlAgAAAAABAABhdjAxQ29sb3IAAAAAdGlwcnAAAABUaXBjbwAAABRpc3BlAAAAAAAAACAAAAAQAAAA
  EHBpeGkAAAAAAwgICAAAAAxhdjFDgQAMAAAAABNjb2xybmNseAAMAA0ABoAAAAAJaXJvdAEAAAAYaXBtYQAAAAAAAAAB
  AAEFAQKDBIUAAAAqbWRhdBIACgkYEP/sEMDQaEAyExAAAAAffJXsiZASWWqzqBZHQVA=`;
/** Its green as it is stored, and in sRGB. */
const GREEN = { stored: 60, converted: 42 };

export interface AvifSupport {
  /** Whether it can be kept from converting colours. Safari cannot. */
  givesStoredColours: boolean;
  /** Whether it applies the file's rotation. WebKitGTK does not. */
  turns: boolean;
}

export async function probeAvif(): Promise<AvifSupport> {
  const bytes = Uint8Array.from(atob(AVIF), (character) => character.charCodeAt(0));
  const file = new Blob([bytes], { type: 'image/avif' });
  const bitmap = await createImageBitmap(file, { colorSpaceConversion: 'none' }).catch(() => {});
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  // Every browser can be trusted with a picture that it has been asked to convert.
  if (!bitmap || !context) return { givesStoredColours: false, turns: true };

  context.drawImage(bitmap, 0, 0);
  const [, green] = context.getImageData(0, 0, 1, 1).data;
  return {
    givesStoredColours: Math.abs(green - GREEN.stored) < Math.abs(green - GREEN.converted),
    turns: bitmap.height > bitmap.width,
  };
}

/** The widest space that a canvas can have. Firefox and WebKitGTK ignore a request for P3. */
export function widestCanvas(): PredefinedColorSpace {
  const context = new OffscreenCanvas(1, 1).getContext('2d', { colorSpace: 'display-p3' });
  return context?.getImageData(0, 0, 1, 1).colorSpace ?? 'srgb';
}
