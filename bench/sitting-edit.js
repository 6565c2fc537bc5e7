// The edit of the long sitting. It is the same on every run.

/**
 * Twelve steps. The second heals the spots, and the last is painted in with wide strokes, of which
 * every third snaps.
 * @param {number} spots
 * @param {number} strokes
 * @returns {import('../www/api/index.ts').Edit}
 */
export function longEdit(spots, strokes) {
  let seed = 1;
  const random = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  /** @type {(length: number, radius: number) => import('../www/edit/index.ts').Brush} */
  const brush = (length, radius) => {
    let [x, y, heading] = [random(), random(), 7 * random()];
    const points = Array.from({ length }, () => {
      heading += random() - 0.5;
      [x, y] = [x + 0.005 * Math.cos(heading), y + 0.005 * Math.sin(heading)];
      return /** @type {const} */ ([x, y]);
    });
    return { kind: 'brush', points, radius };
  };
  const healed = Array.from({ length: spots }, () => brush(1, 0.003));
  const painted = Array.from({ length: strokes }, (_, index) => ({
    ...brush(40, 0.04),
    flow: 0.2,
    snap: index % 3 === 0,
  }));
  return {
    steps: [
      { effect: 'denoise' },
      { effect: 'heal', mask: healed },
      { effect: 'tonemap' },
      {
        effect: 'smooth',
        keep: 0.5,
        mask: [{ kind: 'colour', colour: [0.4, 0.5, 0.2], range: 0.3 }],
      },
      { effect: 'enhance', gain: 1.3 },
      { effect: 'tonemap', exposure: -0.5, mask: [{ kind: 'linear', from: [0, 0], to: [0, 0.5] }] },
      { effect: 'smooth', keep: 0.7, mask: [{ kind: 'light', from: 0, to: 0.3 }] },
      { effect: 'multiscale', amount: 0.4 },
      {
        effect: 'tonemap',
        exposure: 0.3,
        mask: [{ kind: 'radial', centre: [0.5, 0.5], radii: [0.4, 0.4] }],
      },
      { effect: 'smooth', keep: 0.8 },
      { effect: 'enhance', gain: 1.2 },
      { effect: 'enhance', gain: 3, mask: painted },
    ],
  };
}
