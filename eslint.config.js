import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { oneWayImports } from './tools/eslint/one-way-imports.js';

const particleLayers = {
  root: fileURLToPath(new URL('src/particles/', import.meta.url)),
  layers: 'fields base tree neighbours time boundaries domains modules species io'.split(' '),
};

const loop = ':matches(ForStatement, ForOfStatement, WhileStatement, DoWhileStatement)';
const uncompiled = {
  'ClassDeclaration, ClassExpression, ThisExpression': 'Use functions and records',
  SwitchStatement: 'Use `if` or a table',
  'TryStatement, LabeledStatement': 'Use a condition',
  ForInStatement: 'Loop over `Object.keys`',
  'BinaryExpression[operator=/^[=!]=$/]': 'Use `===` or `!==`',
  'ObjectPattern > RestElement': 'Name the fields you need',
  [`${loop} ReturnStatement:not(${loop} :function ReturnStatement)`]: 'Set a variable and `break`',
};

export default tseslint.config(
  { ignores: ['dist', 'coverage', 'out'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  // In compiled code, a variable that a loop sets needs a first value.
  { files: ['src/particles/{tree,neighbours}/**'], rules: { 'no-useless-assignment': 'off' } },
  {
    files: ['src/**/*.ts', 'tools/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/particles/**'],
    plugins: { hydro: { rules: { 'one-way-imports': oneWayImports } } },
    rules: { 'hydro/one-way-imports': ['error', particleLayers] },
  },
  {
    files: ['src/physics/**', 'src/particles/modules/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...Object.entries(uncompiled).map(([selector, remedy]) => ({
          selector,
          message: `This is outside the compiled subset. ${remedy}.`,
        })),
      ],
    },
  },
);
