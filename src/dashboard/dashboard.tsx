// The whole screen, drawn from one snapshot. A slide is this same tree.

import { Box } from 'ink';
import { memo } from 'react';
import { CommandLine } from './chrome/command-line';
import { Header } from './chrome/header';
import { HintLine } from './chrome/hint-line';
import { OverlayView } from './chrome/overlay';
import { Lines, StylesContext } from './chrome/styled';
import { clip, firstFitting, line } from './drawing/line';
import { STYLES } from './drawing/themes';
import { twinTitles } from './layout/pairing';
import { screenOf } from './layout/screen';
import { isTooSmall, SMALLEST } from './layout/sizes';
import { LogStrip } from './panes/log/log-strip';
import type { PaneProps } from './panes/pane';
import { StatsPane } from './panes/stats/stats-pane';
import { LOG_PANE, paneOf } from './panes/table';
import { stepToReturnTo } from './state/causes';
import { twinSceneOf } from './state/scene-of';
import type { Snapshot } from './state/snapshot';
import type { PaneId, ViewAction } from './state/view';

interface DashboardProps {
  readonly snapshot: Snapshot;
  dispatch(action: ViewAction): void;
}

/** Typing changes neither the scene nor a slot, so it draws no pane again. */
const PaneView = memo(
  function PaneView({ id, ...props }: PaneProps & { readonly id: PaneId | 'stats' }) {
    const View = id === 'stats' ? StatsPane : paneOf(id).View;
    return <View {...props} />;
  },
  (before, after) => before.scene === after.scene && JSON.stringify(before.slot) === JSON.stringify(after.slot),
);

function Panes({ snapshot, dispatch }: DashboardProps) {
  const { scene, view } = snapshot;
  const screen = screenOf(snapshot);
  const { panes, overlay, log, stats, paragraphs } = screen;
  const numbered = (id: PaneId) => ({ number: paneOf(id).digit, focused: scene.focus === id });
  const isLogAway = view.overlay || panes.some(({ id }) => id === LOG_PANE);
  const logSlot = isLogAway ? { rect: log } : { rect: log, ...numbered(LOG_PANE) };
  const titles = twinTitles(scene.moment.twin?.label ?? '');
  return (
    <>
      <Header snapshot={snapshot} screen={screen} />
      {view.overlay && <OverlayView overlay={view.overlay} rect={overlay} />}
      {panes.map(({ id, slot, isTwin }) =>
        isTwin ? (
          <PaneView key={`twin ${id}`} id={id} scene={twinSceneOf(scene)} slot={{ ...slot, titles }} />
        ) : (
          <PaneView key={id} id={id} scene={scene} slot={{ ...slot, ...numbered(id) }} />
        ),
      )}
      {stats && <PaneView id="stats" scene={scene} slot={{ rect: stats }} />}
      {log.height > 0 && (
        <LogStrip
          scene={scene}
          slot={logSlot}
          paragraphs={paragraphs}
          returnTo={stepToReturnTo(scene.timeline, view)}
        />
      )}
      <CommandLine snapshot={snapshot} dispatch={dispatch} />
      <HintLine snapshot={snapshot} />
    </>
  );
}

export function Dashboard({ snapshot, dispatch }: DashboardProps) {
  const { size, theme } = snapshot.view;
  const needed = `${SMALLEST.width}×${SMALLEST.height}`;
  const wordings = [
    `memsim needs ${needed} or more; this is ${size.width}×${size.height}.`,
    `memsim needs ${needed}`,
    `needs ${needed}`,
  ];
  return (
    <StylesContext value={STYLES[theme]}>
      <Box width={size.width} height={size.height}>
        {isTooSmall(size) ? (
          <Lines lines={[clip(line(firstFitting(wordings, size.width)), size.width)]} />
        ) : (
          <Panes snapshot={snapshot} dispatch={dispatch} />
        )}
      </Box>
    </StylesContext>
  );
}
