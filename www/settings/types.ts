import type { Develop, Effect, Fields, View } from './generated.ts';

export type { Develop, Effect, View };

/**
 * An effect and its controls, as flat JSON. A missing field takes the effect's default, and a
 * field that only other effects use is ignored.
 */
export interface Settings extends Partial<Fields> {
  /** `"enhance"` if missing. */
  effect?: Effect;
  /** Whether the left and right sides meet, as a 360° panorama's do. `"auto"` goes by `picture.wraps`. */
  wrap?: boolean | 'auto';
}

/** Checked settings that hold every field of their effect, and no others. */
export interface ResolvedSettings extends Settings {
  effect: Effect;
}

/** A field that a control sets. */
export type ControlKey = Exclude<keyof Settings, 'effect'>;

type KeyOf<Value> = {
  [Key in ControlKey]: Value extends Settings[Key] ? Key : never;
}[ControlKey];

interface Labelled {
  label: string;
  /** The paper's name for it. */
  symbol?: string;
  hint: string;
  advanced?: boolean;
}

export interface Slider extends Labelled {
  kind: 'slider';
  key: KeyOf<number>;
  default: number;
  min: number;
  max: number;
  /** The smallest change worth making; on a logarithmic slider, at its low end. */
  step: number;
  log?: boolean;
  /**
   * Where the thumb stops, evenly spaced along the track, in rising order. Each gives a different
   * picture. Values between them are valid too.
   */
  stops?: readonly number[];
  /** Exactly 0 is valid too, though it lies below `min`. */
  allowsZero?: boolean;
}

export interface Choice extends Labelled {
  kind: 'choice';
  key: 'order' | 'method' | 'domain' | 'wrap';
  default: string | number | boolean;
  options: readonly { value: string | number | boolean; label: string }[];
}

export interface Switch extends Labelled {
  kind: 'switch';
  key: KeyOf<boolean>;
  default: boolean;
}

export type Control = Slider | Choice | Switch;

/** All that an interface needs to offer an effect. */
export interface EffectDescription {
  label: string;
  description: string;
  controls: readonly Control[];
  views: readonly LabelledView[];
  /** The views to show side by side. */
  panes: readonly View[];
  /** Ends the name of a file that holds its result. */
  fileSuffix: string;
  /** It has a base, and so a use for λ, only while one of these is not 0. */
  baseServes?: readonly ControlKey[];
  /** It acts only where its own tool has marked the photo, so a step of it fits no other photo. */
  needsMask?: boolean;
  /** Its sliders come with a histogram, Auto and the grey picker, and its mask with an exposure. */
  hasLightTools?: boolean;
  /** What it changes is too small or too faint to show in a thumbnail. */
  isSubtle?: boolean;
  /** Starting points, one of them under its own label. Fields that are not listed have their defaults. */
  presets: readonly [id: string, label: string, settings: Partial<Fields>][];
}

export interface LabelledView {
  view: View;
  label: string;
}
