import { Text, Transform } from 'ink';
import TextInput from 'ink-text-input';
import { useLayoutEffect, useState } from 'react';
import { clip, lineWidth, span } from '../drawing/line';
import { STYLE_CODE } from '../drawing/patterns';
import { graphemes, startOf, textWidth } from '../drawing/text-width';
import { STYLES } from '../drawing/themes';
import { fromSingleUnits, inSingleUnits } from '../input/editor';
import { paneOf } from '../panes/table';
import type { Snapshot } from '../state/snapshot';
import type { CommandText, ViewAction } from '../state/view';
import { At, Lines } from './styled';

/** The part of a long line around its cursor, which ink-text-input has marked with a style. */
function aroundCursor(drawn: string, width: number): string {
  const [before, , at = '', , after = ''] = drawn.split(STYLE_CODE);
  if (textWidth(before + at + after) <= width) return drawn;
  const room = width - textWidth(at) - Math.min(textWidth(after), 8);
  const tail = graphemes(
    startOf(
      graphemes(before.slice(-4 * room))
        .toReversed()
        .join(''),
      room - 1,
    ),
  )
    .toReversed()
    .join('');
  const left = tail === before ? tail : `…${tail}`;
  return left + STYLES.mono.cursor(at) + startOf(after, width - textWidth(left + at));
}

interface EditorProps {
  readonly input: CommandText;
  readonly width: number;
  dispatch(action: ViewAction): void;
}

/** ink-text-input starts with its cursor at the end. To place it, it is mounted with the text before the cursor. */
function Editor({ input, width, dispatch }: EditorProps) {
  const { text, cursor } = input;
  const [isPlaced, setPlaced] = useState(cursor === text.length);
  useLayoutEffect(() => setPlaced(true), []);
  function onChange(units: string): void {
    const changed = fromSingleUnits(units);
    dispatch({ type: 'edited', text: changed, cursor: cursor + changed.length - text.length });
  }
  return (
    <Text>
      <Transform transform={(drawn) => aroundCursor(fromSingleUnits(drawn), width)}>
        <TextInput value={inSingleUnits(isPlaced ? text : text.slice(0, cursor))} onChange={onChange} />
      </Transform>
    </Text>
  );
}

/** While inspecting, its row describes the selection instead. */
export function CommandLine({ snapshot, dispatch }: { readonly snapshot: Snapshot } & Pick<EditorProps, 'dispatch'>) {
  const { view, scene, question } = snapshot;
  const { width, height } = view.size;
  const row = { x: 0, y: height - 2, width, height: 1 };
  if (view.mode === 'inspecting') {
    const idle = `Inspecting ${paneOf(scene.focus ?? 'memory').title}; an arrow key shows the cursor`;
    const text = scene.selection ? span(` ${scene.selection.description}`, 'accent') : span(` ${idle}`, 'dim');
    return (
      <At rect={row}>
        <Lines lines={[clip([text], width)]} />
      </At>
    );
  }
  const prompt = clip([question ? span(` ${question.prompt} `, 'question') : span(' > ', 'accent')], width - 16);
  return (
    <At rect={row}>
      <Lines lines={[prompt]} />
      <Editor
        key={view.input.placements}
        input={view.input}
        width={width - lineWidth(prompt) - 1}
        dispatch={dispatch}
      />
    </At>
  );
}
