/** What is made of the picture's base and detail. */
export type Effect = 'smooth' | 'enhance' | 'multiscale' | 'tonemap' | 'pen' | 'pencil';

/** What can be shown of a picture under an effect. */
export type View = 'original' | 'base' | 'detail' | 'result' | 'fine' | 'medium' | 'coarse';

/**
 * An effect and its controls, as flat JSON. A missing field takes the effect's default, and a
 * field that only other effects use is ignored.
 */
export interface Settings {
  /** `"enhance"` if missing. */
  effect?: Effect;
  /** λ, the price of an edge pixel. More moves more of the picture from the base to the detail. */
  lambda?: number;
  /** α, how closely the base follows the picture's slopes. More keeps more fine detail in it. */
  alpha?: number;
  /** κ, the solver's step. Nearer to 1 is slower and more thorough. */
  kappa?: number;
  /** The base is made of flat (1), sloping (2) or curved (3) pieces. */
  order?: 1 | 2 | 3;
  /** `"hqs"` is the paper's Algorithm 1; `"admm"` finds a better base, sooner. */
  method?: 'admm' | 'hqs';
  /** `"log"` splits log intensity, which keeps more of the shadows in the base. */
  domain?: 'linear' | 'log';
  /** smooth: the share of the detail to keep. */
  keep?: number;
  /** enhance: the factor on the detail. 1 changes nothing. */
  gain?: number;
  /** multiscale: the factor on the finest layer. */
  fineGain?: number;
  /** multiscale: the factor on the middle layer. */
  mediumGain?: number;
  /** multiscale: the factor on the coarsest layer. */
  coarseGain?: number;
  /** enhance, multiscale: leave the colour of the detail, and so colour noise, as it is. */
  luminanceOnly?: boolean;
  /** tonemap: brightness, in stops from the automatic choice. */
  exposure?: number;
  /** tonemap: how far shadows and highlights are drawn together, from 0 to 1. */
  compression?: number;
  /** tonemap: local contrast, as a factor on the automatic choice. */
  detail?: number;
  /** tonemap, pencil: 0 is grey, 1 is natural. */
  saturation?: number;
  /** pen, pencil: a factor on the width of strokes, which follows the picture's size. */
  lineWidth?: number;
  /** pen, pencil: how many outlines are drawn and how boldly, from 0 to 1. */
  darkness?: number;
  /** pen, pencil: how much of the picture's tone is hatched in, from 0 to 1. */
  shading?: number;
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
  /** Exactly 0 is valid too, though it lies below `min`. */
  allowsZero?: boolean;
}

export interface Choice extends Labelled {
  kind: 'choice';
  key: 'order' | 'method' | 'domain';
  default: string | number;
  options: readonly { value: string | number; label: string }[];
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
  views: readonly { view: View; label: string }[];
  /** The views to show side by side. */
  panes: readonly View[];
}

export interface Preset {
  id: string;
  label: string;
  settings: ResolvedSettings;
}
