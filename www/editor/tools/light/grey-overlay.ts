import { nothing } from 'lit';
import type { Point } from '../../../viewer/camera.ts';
import type { Drag, Surface } from '../../../viewer/tool.ts';
import { pickGrey } from '../../commands/light.ts';
import { define } from '../../parts/workspace-element.ts';
import { Overlay, type Pointer } from '../overlay.ts';
import { overlayStyles } from '../overlay-styles.ts';
import { isInPane, toPlace } from '../places.ts';

/** Waits for a click on something that should be grey. */
class GreyOverlay extends Overlay {
  static override styles = overlayStyles;

  protected renderMarks(): unknown {
    return nothing;
  }

  protected override pointer(surface: Surface): Pointer {
    return {
      name: 'Make this grey',
      click: (at) => pickGrey(this.workspace, toPlace(surface, at)),
    };
  }

  protected begin(surface: Surface, at: Point): Drag | undefined {
    return isInPane(surface, at) ? this.tap(() => this.pointer(surface).click(at)) : undefined;
  }
}

define('semi-sparse-grey-overlay', GreyOverlay);
