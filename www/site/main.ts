// The hosted page: one editor that fills the window.
import { runAsPage } from '../editor/page.ts';

const editor = document.querySelector('semi-sparse-editor');
if (editor) runAsPage(editor, { samples: [] });
