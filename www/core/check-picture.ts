import { fault, mustBe, object, pixelCount } from './checks.ts';
import type { Picture, Samples } from './picture.ts';

const SAMPLE_ARRAYS = {
  Uint8Array: Uint8ClampedArray,
  Uint8ClampedArray,
  Uint16Array,
  Float32Array,
};

/**
 * A caller's picture as a plain `Picture` over the same samples, or an error that says what is
 * wrong with it. An `ImageData` will do, and so will a `Uint8Array` or a `Buffer` as `data`.
 */
export function checkPicture(picture: Picture): Picture {
  object(picture, 'picture');
  if ('then' in picture) throw fault('picture is a promise. Is an `await` missing?');
  // The fields of an `ImageData` are not its own, and would not be spread.
  const { width, height, colorSpace } = picture;
  return {
    ...picture,
    width: pixelCount(width, 'picture.width'),
    height: pixelCount(height, 'picture.height'),
    data: checkSamples(picture),
    ...(colorSpace && { colorSpace }),
  };
}

function checkSamples({ width, height, data }: Picture): Samples {
  // By name, since an array from an iframe or a test sandbox is no instance of this realm's class.
  const type = ArrayBuffer.isView(data) ? data[Symbol.toStringTag] : '';
  const arrays = 'a Uint8ClampedArray, Uint8Array, Uint16Array or Float32Array';
  mustBe(arrays, () => Object.hasOwn(SAMPLE_ARRAYS, type))(data, 'picture.data');
  const length = width * height * 4;
  if (data.length !== length) {
    throw fault(
      `picture.data has ${data.length} samples, but ${width}×${height} RGBA pixels need ${length}.`,
    );
  }
  const SampleArray = SAMPLE_ARRAYS[type as keyof typeof SAMPLE_ARRAYS];
  return new SampleArray(data.buffer as ArrayBuffer, data.byteOffset, length);
}
