import { expect, test } from '@playwright/test';
import { EFFECTS } from '../../www/settings/index.ts';
import { arrange } from '../../www/viewer/arrangement.ts';

test('a grid of panes has a view in every place', () => {
  const stages = [600, 900, 1400].map((width) => ({ width, height: 800 }));
  const pictures = [400, 1000, 1500, 3000].map((width) => ({ width, height: 1000 }));
  for (const [effect, offer] of Object.entries(EFFECTS)) {
    for (const stage of stages) {
      for (const picture of pictures) {
        const choice = {
          layout: 'side-by-side',
          offer,
          view: 'result',
          leading: 'result',
        } as const;
        const { columns, panes } = arrange(choice, picture, stage);
        expect(panes.length % columns, `${effect} at ${picture.width} in ${stage.width}`).toBe(0);
      }
    }
  }
});
