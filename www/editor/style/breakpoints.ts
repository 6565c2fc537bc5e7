// Container conditions that several parts must agree on. The container is the editor's frame.
import { css } from 'lit';

/** The panel lies under the picture instead of beside it. */
export const STACKED = css`((aspect-ratio < 0.85) or ((width < 720px) and (aspect-ratio < 1.2)))`;

/** The panel is short or narrow, and drops its headings to leave the sliders in sight. */
export const COMPACT = css`((aspect-ratio < 0.85) or (width < 720px) or (height < 480px))`;

/** A laptop's window: the panel is beside the picture, and draws its lists closer. */
export const SHORT = css`(height < 780px)`;
