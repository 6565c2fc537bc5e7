import type { Shape } from '../../edit/index.ts';

export const TOOLS = ['adjust', 'mask', 'heal', 'crop'] as const;

/** What the panel shows, and what a press on the picture does. */
export type Tool = (typeof TOOLS)[number];
export type MaskTool = 'brush' | 'eraser' | 'linear' | 'radial' | 'colour' | 'light';
export type Mode = NonNullable<Shape['mode']>;
/** The ends of a line, in fractions of the picture as it is seen. */
export type Horizon = readonly { x: number; y: number }[];

/** How the tools are set. None of it is part of a photo's edit. */
export interface ToolOptions {
  maskTool: MaskTool;
  /** The place in the mask of the shape that was last chosen. */
  shape: number | undefined;
  /** How the next pick joins the mask. */
  mode: Mode;
  showsMask: boolean;
  /** Across, in CSS pixels, so that zooming in makes a brush finer. */
  brushSize: number;
  feather: number;
  flow: number;
  snap: boolean;
  spotSize: number;
  /** A press takes a healed spot away. */
  restores: boolean;
  /** The name of the crop's ratio. */
  ratio: string;
  /** The line by which the photo is about to be straightened. */
  horizon: Horizon | undefined;
  /** The next press on the picture sets the white balance. */
  picksGrey: boolean;
}

export const BRUSH_SIZES = { min: 4, max: 400 } as const;

export const TOOL_OPTIONS: ToolOptions = {
  maskTool: 'brush',
  shape: undefined,
  mode: 'add',
  showsMask: true,
  brushSize: 40,
  feather: 0.5,
  flow: 1,
  snap: false,
  spotSize: 16,
  restores: false,
  ratio: 'Free',
  horizon: undefined,
  picksGrey: false,
};
