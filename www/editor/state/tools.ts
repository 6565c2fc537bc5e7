import type { Shape } from '../../edit/index.ts';

export const TOOLS = ['adjust', 'mask', 'heal', 'crop'] as const;

/** What the panel shows, and what a press on the picture does. */
export type Tool = (typeof TOOLS)[number];
export type MaskTool = 'brush' | 'eraser' | 'linear' | 'radial' | 'colour' | 'light';
export type Mode = NonNullable<Shape['mode']>;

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
};
