// ink-table, made to draw one line a row. It rules off every row and gives a cell no row number,
// so the skeleton draws nothing, and each cell's text starts with a sign that says its style.

import Table from 'ink-table';
import { memo, type PropsWithChildren, type ReactElement } from 'react';
import { Lines } from '../../chrome/styled';
import { type Span, span } from '../../drawing/line';
import { type Role, STYLES } from '../../drawing/themes';

const ROLES = Object.keys(STYLES.mono) as Role[];
const FIRST_SIGN = 'A'.charCodeAt(0);

const Nothing = (() => null) as unknown as () => ReactElement;

/** ink-table pads each text with a blank on both sides; the sign takes the place of the first. */
const Heading = ({ children }: PropsWithChildren) => <Lines lines={[[span(`${children}`.slice(1, -1), 'dim')]]} />;

function Cell({ children }: PropsWithChildren) {
  const text = `${children}`;
  const role = ROLES[text.charCodeAt(1) - FIRST_SIGN];
  return <Lines lines={[[{ text: text.slice(2, -1), role }, span(' ')]]} />;
}

export interface SetTableProps {
  readonly headings: readonly string[];
  /** Each cell is as wide as its column, and no narrower than its heading. */
  readonly rows: ReadonlyArray<readonly Span[]>;
}

const signed = ({ text, role }: Span) => String.fromCharCode(FIRST_SIGN + ROLES.indexOf(role)) + text;

export const SetTable = memo(
  function SetTable({ headings, rows }: SetTableProps) {
    const data = rows.map((cells) => Object.fromEntries(cells.map((cell, column) => [headings[column], signed(cell)])));
    return <Table data={data} columns={[...headings]} header={Heading} cell={Cell} skeleton={Nothing} />;
  },
  (before, after) => JSON.stringify(before) === JSON.stringify(after),
);
