// The tools that work on the picture itself, loaded when the first is taken up. Each is a layer
// over the viewer's pane and a page of the panel.
import './crop/crop-layer.ts';
import './crop/crop-page.ts';
import './heal/heal-layer.ts';
import './heal/heal-page.ts';
import './mask/mask-layer.ts';
import './mask/mask-page.ts';
