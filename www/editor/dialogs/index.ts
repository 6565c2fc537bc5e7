// Fetched when the first dialog is asked for.
import './export-dialog.ts';
import './help-dialog.ts';
import './share-dialog.ts';
