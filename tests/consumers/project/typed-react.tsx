import { useRef } from 'react';
import { Editor, type SemiSparseEditor } from 'semisparse/react';

export function Typed() {
  const ref = useRef<SemiSparseEditor>(null);
  return (
    <>
      <Editor
        ref={ref}
        className="wide"
        settings={{ effect: 'pen' }}
        onChange={({ detail }) => detail.settings.lambda}
        onRender={({ detail }) => detail.stage satisfies 'draft' | 'final'}
        onProgress={({ detail }) => detail.fraction}
        onError={({ detail }) => detail.code === 'too-large'}
      />
      {/* @ts-expect-error There is no such layout. */}
      <Editor layout="grid" />
    </>
  );
}
