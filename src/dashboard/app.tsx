import { useEffect, useSyncExternalStore } from 'react';
import { attempt } from './actions/jobs';
import { playOn } from './actions/stepping';
import { Dashboard } from './dashboard';
import type { Store } from './state/store';
import { AUTOPLAY_DELAYS } from './state/view';

/** The live dashboard: it follows the store, and keeps autoplay's time. */
export function App({ store }: { readonly store: Store }) {
  const snapshot = useSyncExternalStore(store.subscribe, store.getSnapshot);
  useEffect(() => store.markDrawn(snapshot), [store, snapshot]);
  const { autoplay, pace } = snapshot.view;
  useEffect(() => {
    if (!autoplay) return undefined;
    const timer = setInterval(() => attempt(store, () => playOn(store)), AUTOPLAY_DELAYS[pace]);
    return () => clearInterval(timer);
  }, [store, autoplay, pace]);
  return <Dashboard snapshot={snapshot} dispatch={(action) => store.dispatch(action)} />;
}
