import { nothing } from 'lit';
import type { Point } from '../../../core/rect.ts';
import type { Drag, ToolPane } from '../../../viewer/tool.ts';
import { pickGrey } from '../../commands/light.ts';
import { define } from '../../parts/workspace-element.ts';
import { isInPane, toPicture } from '../coordinates.ts';
import { Overlay, type Pointer } from '../overlay.ts';
import { overlayStyles } from '../overlay-styles.ts';

/** Waits for a click on something that should be grey. */
class GreyOverlay extends Overlay {
  static override styles = overlayStyles;

  protected renderMarks(): unknown {
    return nothing;
  }

  protected override pointer(pane: ToolPane): Pointer {
    return {
      name: 'Make this grey',
      click: (at) => pickGrey(this.workspace, toPicture(pane, at)),
    };
  }

  protected begin(pane: ToolPane, at: Point): Drag | undefined {
    return isInPane(pane, at) ? this.tap(() => this.pointer(pane).click(at)) : undefined;
  }
}

define('semi-sparse-grey-overlay', GreyOverlay);
