// A table of figures, laid out by ink-table. Its rules are left out, since a row apiece would halve what fits.

import Table from 'ink-table';
import { createContext, memo, type PropsWithChildren, type ReactElement, useContext } from 'react';
import { span } from '../drawing/line';
import type { Role } from '../drawing/themes';
import { Lines } from './styled';

declare global {
  // ink-table's types name the global JSX namespace, which React 19 no longer declares.
  namespace JSX {
    type Element = ReactElement;
  }
}

export interface DataTableProps {
  /** No two alike. */
  readonly headings: readonly string[];
  readonly rows: ReadonlyArray<readonly string[]>;
  /** An `l` or an `r` for each column. */
  readonly align: string;
  /** A mark that may follow a figure. It stands in the gap, so that the digits stay in line. */
  readonly trailing?: string;
  roleOf?(text: string, column: number): Role | undefined;
}

const Style = createContext<Pick<DataTableProps, 'align' | 'roleOf' | 'trailing'>>({ align: '' });

const NoRule = (() => null) as unknown as () => ReactElement;

/** ink-table hands over the text padded to its column, a blank before it and the rest after. */
function Cell({ children, column = 0, isHeading }: PropsWithChildren<{ column?: number; isHeading?: boolean }>) {
  const { align, roleOf, trailing } = useContext(Style);
  const padded = `${children}`;
  const text = padded.trim();
  const gap = trailing && text.endsWith(trailing) ? '' : ' ';
  const placed = align[column] === 'r' ? (text + gap).padStart(padded.length) : padded;
  return <Lines lines={[[span(placed, isHeading ? 'dim' : roleOf?.(text, column))]]} />;
}

const Heading = (props: PropsWithChildren) => <Cell {...props} isHeading />;

/** The columns that a table takes; it has a row for its headings too. */
export const tableWidth = ({ headings, rows }: Pick<DataTableProps, 'headings' | 'rows'>) =>
  headings.reduce((sum, name, column) => sum + 2 + Math.max(name.length, ...rows.map((row) => row[column].length)), 0);

export const DataTable = memo(function DataTable({ headings, rows, ...style }: DataTableProps) {
  const data = rows.map((cells) => Object.fromEntries(cells.map((cell, column) => [headings[column], cell])));
  return (
    <Style value={style}>
      <Table data={data} columns={[...headings]} header={Heading} cell={Cell} skeleton={NoRule} />
    </Style>
  );
});
