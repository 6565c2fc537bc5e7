// The views that most effects offer.
export const ORIGINAL = { view: 'original', label: 'Original' } as const;
export const BASE = { view: 'base', label: 'Base' } as const;
export const DETAIL = { view: 'detail', label: 'Detail' } as const;
export const RESULT = { view: 'result', label: 'Result' } as const;
