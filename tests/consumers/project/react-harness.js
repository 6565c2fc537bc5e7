// `show(props)` renders the editor, or a tag, at once, and returns its ref.
import { createElement, createRef, StrictMode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { setAssetPath } from 'semisparse';
import { Editor } from 'semisparse/react';

setAssetPath('node_modules/semisparse/dist/package');
const root = createRoot(document.querySelector('main'));
const ref = createRef();

globalThis.show = (props, type = Editor) => {
  const editor = createElement(type, { ...props, ref });
  flushSync(() => root.render(createElement(StrictMode, null, editor)));
  return ref.current;
};
