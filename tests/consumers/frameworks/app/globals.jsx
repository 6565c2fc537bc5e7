'use client';
import '../app.js';

export function Globals() {
  return null;
}
