// All that is needed once there is a photo. The first screen paints without it.
import '../viewer/viewer.ts';
import './parts/filmstrip.ts';
import './parts/panel.ts';
import './parts/view-bar.ts';

export { loadPhoto } from './files/load.ts';
