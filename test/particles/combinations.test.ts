import { riemannTable, schemeTable, testRiemannSolvers, testSchemes } from './combinations.ts';

testSchemes(schemeTable.filter(({ quick }) => quick));
testRiemannSolvers(riemannTable.filter(({ quick }) => quick));
