// "semisparse/react": the element as a component, which a server can render and a page hydrate.
import {
  createElement,
  type ForwardRefExoticComponent,
  forwardRef,
  type HTMLAttributes,
  type RefAttributes,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
} from 'react';
import '../editor/index.ts';
import type { EditorEvents, SemiSparseEditor } from '../editor/types.ts';

export type { EditorEvents, SemiSparseEditor } from '../editor/types.ts';

/**
 * What is set on the element once it is in the page, in this order: a whole before its parts, and
 * the picture last. In a server's markup they would start work whose events nobody hears yet.
 */
const PROPERTIES = [
  'edit',
  'settings',
  'effect',
  'alpha',
  'lambda',
  'kappa',
  'gain',
  'src',
] as const;
type Property = (typeof PROPERTIES)[number];

/** These are in the markup, so that the editor has its look before the page is hydrated. */
type Attribute = 'controls' | 'layout' | 'theme';

const HANDLERS = {
  onChange: 'change',
  onError: 'error',
  onProgress: 'progress',
  onRender: 'render',
} as const satisfies Record<`on${Capitalize<keyof EditorEvents>}`, keyof EditorEvents>;
type Handler = keyof typeof HANDLERS;

/** The element's properties, a handler for each of its events, and what any element takes. */
export type EditorProps = Omit<HTMLAttributes<SemiSparseEditor>, Handler> & {
  [Name in Property | Attribute]?: SemiSparseEditor[Name] | undefined;
} & {
  [Name in Handler]?: ((event: EditorEvents[(typeof HANDLERS)[Name]]) => void) | undefined;
};

/** No effect runs on a server, but React 18 warns of a layout effect there. */
const useCommit = typeof document === 'undefined' ? useEffect : useLayoutEffect;

/**
 * `<semi-sparse-editor>` for React 18 and later. Its `ref` is the element. A property is set only
 * when its value changes, so a render keeps the user's edits. Children show until the script loads.
 */
export const Editor: ForwardRefExoticComponent<EditorProps & RefAttributes<SemiSparseEditor>> =
  forwardRef(function Editor(props, ref) {
    const element = useRef<SemiSparseEditor>(null);
    const committed = useRef<EditorProps>({});
    useImperativeHandle(ref, () => element.current as SemiSparseEditor, []);

    useCommit(() => {
      const listening = new AbortController();
      for (const [name, type] of Object.entries(HANDLERS)) {
        const forward = (event: Event): void =>
          committed.current[name as Handler]?.(event as never);
        element.current?.addEventListener(type, forward, { signal: listening.signal });
      }
      return () => listening.abort();
    }, []);

    useCommit(() => {
      const changed = PROPERTIES.filter((name) => !Object.is(props[name], committed.current[name]));
      committed.current = props;
      for (const name of changed) Reflect.set(element.current ?? {}, name, props[name]);
    });

    return createElement('semi-sparse-editor', { ...attributesOf(props), ref: element });
  });

/** React 18 gives a custom element every prop as it is, even `className` and `hidden={false}`. */
function attributesOf({ className, hidden, ...props }: EditorProps): object {
  const isOurs = (name: string): boolean =>
    name in HANDLERS || PROPERTIES.includes(name as Property);
  const others = Object.entries(props).filter(([name]) => !isOurs(name));
  return { ...Object.fromEntries(others), class: className, hidden: hidden || undefined };
}
