/** The three norms of each field, for a terminal. */
import { type ErrorNorms, normFields } from '../../analysis/norms.ts';
import { errorText, textTable } from '../../analysis/text-table.ts';

export function normsTable(
  heading: string,
  { l1, l2, linf }: ErrorNorms,
  velocityName = 'velocity',
): string {
  const rows = normFields.map((field) => [
    field === 'velocity' ? velocityName : field,
    ...[l1, l2, linf].map((norm) => errorText(norm[field])),
  ]);
  return textTable([[heading, 'L1', 'L2', 'Linf'], ...rows]);
}
