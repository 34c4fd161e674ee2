// From spans to Ink's text.

import { Box, Text } from 'ink';
import { createContext, type ReactNode, useContext } from 'react';
import type { Line, Size } from '../drawing/line';
import { STYLES, type Styles } from '../drawing/themes';

export const StylesContext = createContext<Styles>(STYLES.mono);

export interface Rect extends Size {
  readonly x: number;
  readonly y: number;
}

/** Neighbours of one role are painted together, since each change of style costs Ink time. */
function painted(spans: Line, styles: Styles): string {
  let done = '';
  let run = '';
  for (const [index, { text, role }] of spans.entries()) {
    run += text;
    if (spans[index + 1]?.role === role || run === '') continue;
    done += styles[role](run);
    run = '';
  }
  return done;
}

/** One text node for all the lines, which must fit already. */
export function Lines({ lines }: { readonly lines: readonly Line[] }) {
  const styles = useContext(StylesContext);
  return <Text>{lines.map((spans) => painted(spans, styles)).join('\n')}</Text>;
}

export function At({ rect, children }: { readonly rect: Rect; readonly children: ReactNode }) {
  const { x, y, width, height } = rect;
  return (
    <Box position="absolute" marginLeft={x} marginTop={y} width={width} height={height}>
      {children}
    </Box>
  );
}
