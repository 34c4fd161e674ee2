import type { MachineEvent } from '../core/events';
import type { Machine } from '../core/machine';
import { type Owner, ownerInProgram, ownerOfPage, ownerOfPhysical, ownerOfVirtual } from './owners';

/** Whose bytes an event is about. It is asked as the event happens, since a page may be gone by the step's end. */
export function ownerOfEvent(machine: Machine, event: MachineEvent): Owner | null {
  switch (event.type) {
    case 'access-began':
      return event.inHeap ? (ownerInProgram(machine) ?? ownerOfVirtual(machine, event)) : null;
    case 'set-picked':
    case 'cache-hit':
    case 'cache-miss':
      return (
        (event.purpose === 'cpu' && ownerInProgram(machine)) ||
        ownerOfPhysical(machine, { address: event.address, size: 1 })
      );
    case 'line-evicted':
    case 'line-filled':
    case 'line-written-back':
    case 'line-invalidated':
    case 'sharing-found':
      return ownerOfPhysical(machine, event);
    case 'page-fault':
    case 'victim-chosen':
    case 'page-evicted':
    case 'page-loaded':
    case 'copy-fault':
    case 'page-copied':
    case 'protection-fault':
      return ownerOfPage(machine, event.page, event.process);
    default:
      return null;
  }
}
