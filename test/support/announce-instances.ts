import { hasInstances, missingInstancesNote } from './instances.js';

export default function announce(): void {
  if (!hasInstances) console.warn(`${missingInstancesNote} The tests that need them are skipped.`);
}
