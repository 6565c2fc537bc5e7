// Where a value lies on a slider's track, and the other way round.
import { clamp, roundToDigits } from '../../core/numbers.ts';
import type { Slider } from '../../settings/index.ts';

/** On a logarithmic slider, in powers of ten. */
const LOG_STEP = 0.02;
const LOG_DIGITS = 3;

export type SliderScale = Omit<Slider, 'kind' | 'key'>;

export interface Track {
  low: number;
  high: number;
  step: number;
  positionOf(value: number): number;
  valueAt(position: number): number;
}

export function trackOf({ min, max, step, log, stops }: SliderScale): Track {
  const limit = (value: number): number => clamp(value, min, max);
  if (stops) {
    const positionOf = (value: number): number => {
      const distances = stops.map((stop) => Math.abs(stop - value));
      return distances.indexOf(Math.min(...distances));
    };
    return { low: 0, high: stops.length - 1, step: 1, positionOf, valueAt: (at) => stops[at] };
  }
  if (!log) return { low: min, high: max, step, positionOf: limit, valueAt: limit };
  return {
    low: Math.log10(min),
    high: Math.log10(max),
    step: LOG_STEP,
    positionOf: (value) => Math.log10(limit(value)),
    valueAt: (position) => limit(roundToDigits(10 ** position, LOG_DIGITS)),
  };
}
