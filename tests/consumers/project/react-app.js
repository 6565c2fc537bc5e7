import { createElement, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Retouch } from './Retouch.jsx';

createRoot(document.querySelector('main')).render(
  createElement(StrictMode, null, createElement(Retouch, { src: 'photo.jpg' })),
);
