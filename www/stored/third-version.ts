// What version 3 of the stored formats can hold. Like the earlier ones, this table never changes.
import { among, range, type Words, zeroOr } from './words.ts';

const flag = among(true, false);
const share = range(0, 1);
const signed = range(-1, 1);
const gain = range(0, 8);
const size = range(0, 30);
const saturation = range(0, 2);
const domain = among('linear', 'log');

const solver = {
  kappa: range(1.05, 4),
  order: among(1, 2, 3),
  method: among('admm', 'hqs'),
  wrap: among('auto', true, false),
};
const model = { lambda: zeroOr(range(1e-4, 1)), alpha: zeroOr(range(0.01, 10)), ...solver };
const drawing = { lineWidth: range(0.5, 2), darkness: share, shading: share, size, ...model };

export const THIRD_VERSION: Words = {
  effects: {
    smooth: { size, keep: share, keepLines: share, descreen: flag, domain, ...model },
    enhance: { gain, size, luminanceOnly: flag, spareNoise: share, domain, ...model },
    develop: {
      exposure: range(-4, 4),
      contrast: signed,
      highlights: signed,
      shadows: signed,
      warmth: signed,
      tint: signed,
      saturation,
      ...model,
    },
    multiscale: {
      fineGain: gain,
      mediumGain: gain,
      coarseGain: gain,
      luminanceOnly: flag,
      domain,
      ...solver,
    },
    tonemap: {
      exposure: range(-3, 3),
      compression: share,
      detail: range(0, 3),
      saturation,
      keepColours: flag,
      size,
      ...model,
    },
    pen: drawing,
    pencil: { ...drawing, saturation },
    denoise: { strength: range(0, 3), colour: range(0, 4) },
    deband: { strength: range(0, 3) },
    heal: { texture: share },
  },
  shapes: {
    all: [],
    brush: ['points', 'pressures', 'radius', 'feather', 'flow', 'snap'],
    linear: ['from', 'to'],
    radial: ['centre', 'radii', 'feather'],
    colour: ['colour', 'range'],
    light: ['from', 'to'],
    skin: [],
  },
  frame: ['angle', 'crop', 'turn', 'flip', 'longSide'],
};
