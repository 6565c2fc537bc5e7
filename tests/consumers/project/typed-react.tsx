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
        onChange={({ detail }) => detail.edit.steps[0] ?? detail.settings.lambda}
        edit={{ steps: [{ effect: 'smooth', amount: 0.5 }] }}
        onRender={({ detail }) => detail.stage satisfies 'draft' | 'final'}
        onProgress={({ detail }) => detail.fraction}
        onError={({ detail }) => detail.code === 'too-large'}
      />
      {/* @ts-expect-error There is no such layout. */}
      <Editor layout="grid" />
    </>
  );
}
