// The tools that work on the picture itself, loaded when the first is taken up. Each is an overlay
// over the viewer's pane, and most have a page of the panel.
import './crop/crop-overlay.ts';
import './crop/crop-page.ts';
import './heal/heal-overlay.ts';
import './heal/heal-page.ts';
import './light/grey-overlay.ts';
import './mask/mask-overlay.ts';
import './mask/mask-page.ts';
