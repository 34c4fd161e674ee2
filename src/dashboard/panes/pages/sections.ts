// Which of the pane's pictures comes first, and what fills the room that it leaves.

import type { Pager } from '../../../core/paging/pager';
import type { Script } from '../../../timeline/script';
import type { Size } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import { addressSplit } from './address';
import { frameList } from './frames';
import { referenceGrid } from './grid';
import { tablesInRows, tableTree } from './levels';
import { mapping } from './mapping';
import { type Drawing, packed, type Section } from './packing';
import { pageTable } from './page-table';
import type { PagingView } from './paging-view';
import { sharing } from './sharing';
import { tlbSection } from './tlb';

export const TOPICS = ['table', 'grid', 'tlb', 'sharing', 'levels'] as const;

type Topic = (typeof TOPICS)[number];

const topicsOfScripts = new WeakMap<Script, Topic | null>();

/** The lesson is read ahead, so that the picture does not change when its first string or fork comes. */
function topicOfScript(script: Script): Topic | null {
  if (!topicsOfScripts.has(script)) {
    const count = (command: RegExp) => script.lines.filter(({ text }) => command.test(text)).length;
    const isOfStrings = count(/^\s*pages\b/i) > count(/^\s*(read|write|scan|access)\b/i) / 2;
    topicsOfScripts.set(script, count(/^\s*fork\s*$/i) > 0 ? 'sharing' : isOfStrings ? 'grid' : null);
  }
  return topicsOfScripts.get(script) ?? null;
}

function topicOf(scene: Scene, { config, frames, counts, foresight, tables, tlb }: Pager): Topic {
  const picked = TOPICS[(scene.modes.pages ?? 0) - 1];
  if (picked) return picked;
  const ofScript = scene.timeline.script && topicOfScript(scene.timeline.script);
  if (ofScript === 'sharing' || counts.copies > 0 || (frames.sharesAny && tables.size > 1)) return 'sharing';
  if (config.levels > 1) return 'levels';
  if (tlb && tlb.sets > 1) return 'tlb';
  return ofScript ?? (foresight.hasSeenString || config.window > 0 || frames.ages ? 'grid' : 'table');
}

/** The first of these that can be drawn. */
const firstOf =
  (...sections: Section[]): Section =>
  (room) =>
    sections.reduce<Drawing | null>((drawing, section) => drawing ?? section(room), null);

/** Leaves rows for what follows, unless it then has to hide something. */
const leaving =
  (rows: number, section: Section): Section =>
  (room) => {
    const [short, full] = [section({ ...room, height: room.height - rows }), section(room)];
    const losesLittle = short && (!short.more || (full?.more && room.height >= 4 * rows));
    return losesLittle ? short : full;
  };

/** What only fills the room is left out rather than cut. */
const whole =
  (section: Section): Section =>
  (room) => {
    const drawing = section(room);
    return drawing?.more && room.height < ROWS.forCutList ? null : drawing;
  };

/** The rows in which a list is worth showing even if cut, and those from which a pane has room for extras. */
const ROWS = { forCutList: 8, forExtras: 20 };
const TLB_WIDTH = 20;
const TABLE_WIDTH = 28;
/** A grid keeps this much before it lets the TLB stand beside it, and then the table. */
const GRID_WIDTH = { besideTlb: 56, besideTable: 80 };

function widthBesideGrid({ tlb }: Pager, width: number): number {
  const ofTlb = tlb ? TLB_WIDTH : 0;
  if (width - ofTlb - TABLE_WIDTH >= GRID_WIDTH.besideTable) return ofTlb + TABLE_WIDTH;
  return width - ofTlb >= GRID_WIDTH.besideTlb ? ofTlb : 0;
}

/** The sections that tell the topic, and those that may fill what is left. Null if the room is too small for it. */
function sectionsOf(view: PagingView, topic: Topic, room: Size): [Section[], Section[]] | null {
  const [table, tlb, address, tree] = [pageTable(view, 0.6), tlbSection(view), addressSplit(view), tablesInRows(view)];
  const wideTable = pageTable(view, 1);
  const frames = firstOf(referenceGrid(view), frameList(view));
  switch (topic) {
    case 'table':
      return [
        [table, tlb, leaving(3, frames), address],
        [tree, mapping(view)],
      ];
    case 'grid': {
      const grid = referenceGrid(view, widthBesideGrid(view.pager, room.width));
      return (
        grid(room) && [
          [grid, tlb],
          room.height >= ROWS.forExtras ? [wideTable, address, tree, mapping(view)] : [wideTable],
        ]
      );
    }
    case 'tlb':
      return room.height >= 7 && address(room)
        ? [
            [address, tlb, wideTable],
            [tree, frames, mapping(view)],
          ]
        : [[tlb, table], []];
    case 'sharing':
      return (
        sharing(view)(room) && [
          [leaving(2, sharing(view)), address],
          [tlb, frames],
        ]
      );
    case 'levels': {
      const upright = tableTree(view);
      if (upright({ ...room, height: room.height - 2 }))
        return [
          [address, upright],
          [tlb, mapping(view)],
        ];
      return tree(room) && [[address, tree, frameList(view)], [tlb]];
    }
  }
}

export function drawPages(view: PagingView, room: Size): Drawing {
  const ofTopic = sectionsOf(view, topicOf(view.scene, view.pager), room);
  const [first, rest] = ofTopic ?? sectionsOf(view, 'table', room) ?? [[], []];
  return packed([...first, ...rest.map(whole)], room, first.length);
}
