// "semisparse/editor": importing it defines <semi-sparse-editor>.
import './editor.ts';

export type { EditorEvents, ExportOptions, Layout, SemiSparseEditor, Theme } from './types.ts';
