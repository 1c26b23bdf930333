import { firstOrderScheme, schemeFrom } from './basic.ts';

export const roberts = schemeFrom(firstOrderScheme, {
  summary: "first order with Osher's flux, which is quiet behind slow shocks",
  citation:
    'Roberts (1990), The behavior of flux difference splitting schemes near slowly moving ' +
    'shock waves',
  law: 'euler',
  preset: { flux: 'osher' },
});
