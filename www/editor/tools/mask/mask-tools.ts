import type { MaskTool, Mode } from '../../state/tools.ts';

interface Description {
  label: string;
  hint: string;
  /** Its icon, as strokes on a 24-unit grid. */
  path: string;
}

export const MASK_TOOLS: Record<MaskTool, Description> = {
  brush: {
    label: 'Brush',
    hint: 'Paint where the step should act.',
    path: 'M20 4c-3.5 1.5-8 6-10 9.5l2 2c3.5-2.5 7-7.5 8-11.5zM9 15c-3 0-2.5 4-5.5 4.5 3 1.5 7.5 1 7.5-2.5',
  },
  eraser: {
    label: 'Eraser',
    hint: 'Paint where the step should not act.',
    path: 'M20 20H8l-4-4a1.5 1.5 0 0 1 0-2l9.5-9.5a1.5 1.5 0 0 1 2 0l4.5 4.5a1.5 1.5 0 0 1 0 2L11 20M8.5 9.5l6.5 6.5',
  },
  colour: {
    label: 'Colour',
    hint: 'Pick a colour in the picture: a cheek selects the skin.',
    path: 'm12 7 5 5m-3.5-3.5 3.5-3.8a1.9 1.9 0 0 1 2.7 2.6L15.5 10.5m0 0L8 18l-3.5 1.5L6 16l7.5-7.5',
  },
  light: {
    label: 'Brightness',
    hint: 'Pick a spot in the picture to select all that is as bright.',
    path: 'M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM12 3v1.5m0 15V21m9-9h-1.5m-15 0H3m15.4-6.4-1.1 1.1M6.7 17.3l-1.1 1.1m12.8 0-1.1-1.1M6.7 6.7 5.6 5.6',
  },
  linear: {
    label: 'Linear',
    hint: 'Move the handles, or drag across the picture.',
    path: 'M4 5h16M4 8.5h16M4 13h3.5m2.75 0h3.5m2.75 0H20M4 19h.1m5.2 0h.1m5.2 0h.1m5.2 0h.1',
  },
  radial: {
    label: 'Radial',
    hint: 'Move the handles, or drag out from a new middle.',
    path: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8z',
  },
};

/** A part that presets make. It fits itself to the photo, so no tool adjusts it. */
export const SKIN: Omit<Description, 'hint'> = {
  label: 'Skin',
  path: 'M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM5 20c0-3 3-5 7-5s7 2 7 5',
};

export const MODES: readonly { value: Mode; label: string }[] = [
  { value: 'add', label: 'Add' },
  { value: 'subtract', label: 'Subtract' },
  { value: 'intersect', label: 'Intersect' },
];
