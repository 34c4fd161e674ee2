import { Box } from 'ink';
import type { ReactNode } from 'react';
import { times } from '../drawing/arrange';
import { clip, firstFitting, fit, type Line, lineWidth, type Size, span } from '../drawing/line';
import type { Role } from '../drawing/themes';
import { At, Lines, type Rect } from './styled';

/** Where a pane goes, and how it meets its neighbours. */
export interface Slot {
  readonly rect: Rect;
  /** The digit that picks it. */
  readonly number?: number;
  /** Stands in place of the pane's own title, as `what if frames=4` does; the longest wording first. */
  readonly titles?: readonly string[];
  readonly focused?: boolean;
  readonly zoomed?: boolean;
  /** Stacked panes share a border, which the lower one draws. */
  readonly joinsAbove?: boolean;
  readonly joinsBelow?: boolean;
}

export interface FrameProps {
  readonly slot: Slot;
  readonly title: string;
  /** Each from the longest wording to the shortest; the top border takes the longest that fit. */
  readonly details?: readonly string[];
  readonly status?: readonly string[];
  readonly lines?: readonly Line[];
  /** Ordinary Ink, drawn over the lines and cut at the border. */
  readonly children?: ReactNode;
  /** Says what is out of view. */
  readonly more?: string;
  /** Takes the place of the bottom border's rule. */
  readonly footer?: Line;
}

export function inside({ rect, joinsBelow }: Slot): Size {
  return { width: rect.width - 2, height: rect.height - (joinsBelow ? 1 : 2) };
}

export const borderRole = (slot: Slot): Role => (slot.focused ? 'accent' : 'border');

export function titleOf(slot: Slot, title: string): Line {
  const number = slot.number ? `${slot.number} ` : '';
  return slot.focused
    ? [span(` ${number}${title} `, 'cursor')]
    : [span(` ${number}`, 'dim'), span(`${title} `, 'strong')];
}

const spaced = (text: string) => (text ? ` ${text} ` : '');

export function rule(left: Line, right: Line, width: number, role: Role): Line {
  const start = clip(left, width);
  const end = lineWidth(start) + lineWidth(right) <= width ? right : [];
  return [...start, span('─'.repeat(width - lineWidth(start) - lineWidth(end)), role), ...end];
}

function topRule({ slot, title, details = [], status = [], more }: FrameProps, width: number): Line {
  // The figures are what a twin is for, so they outlast the end of its title.
  const beforeFigures = width - (status.at(-1)?.length ?? 0) - 3;
  const name = slot.titles
    ? clip([span(` ${firstFitting(slot.titles, beforeFigures - 2)} `, 'question')], beforeFigures)
    : titleOf(slot, title);
  const room = width - lineWidth(name);
  // With no bottom border to say what is hidden, the top one says it.
  const extra = slot.joinsBelow && more ? more.replace(' more', '') : '';
  const right = spaced([extra, firstFitting([...status, ''], room - 3 - extra.length)].filter(Boolean).join(' · '));
  const detail = firstFitting([...details, ''], room - right.length - 2);
  return rule([...name, span(detail && `${detail} `, 'dim')], [span(right)], width, borderRole(slot));
}

/** A pane's border with its title and figures, around lines that are cut to fit. */
export function Frame(props: FrameProps) {
  const { slot, lines = [], children, more = '', footer } = props;
  const { width, height } = inside(slot);
  const role = borderRole(slot);
  const between = (ends: string, middle: Line) => [span(ends[0], role), ...middle, span(ends[1], role)];
  const hiddenRows = span(spaced(firstFitting([more, more.replace(' more', '')], width - 2)), 'dim');
  const rows = [
    between(slot.joinsAbove ? '├┤' : '╭╮', topRule(props, width)),
    ...times(height, (row) => between('││', fit(lines[row] ?? [], width))),
    ...(slot.joinsBelow ? [] : [between('╰╯', footer ?? rule([], [hiddenRows], width, role))]),
  ];
  return (
    <At rect={slot.rect}>
      <Lines lines={rows} />
      {children && (
        <Box position="absolute" marginLeft={1} marginTop={1} width={width} height={height} overflow="hidden">
          <Box flexDirection="column" flexShrink={0} width={width}>
            {children}
          </Box>
        </Box>
      )}
    </At>
  );
}
