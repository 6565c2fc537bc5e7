// A server component, which can render the editor with no client component of its own.
import { Editor } from 'semisparse/react';
import { Globals } from './globals.jsx';

export default function Page() {
  return (
    <>
      <Editor src="/photo.jpg" />
      <Globals />
    </>
  );
}
