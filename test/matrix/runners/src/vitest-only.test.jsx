import { screen } from '@testing-library/react';
import { importedAtom } from 'imports-recoil';
import React from 'react';
import { atom } from 'recoil-stage';
import { parseFixture } from 'recoil-stage/fixtures';
import { renderWithFixtures } from 'recoil-stage/testing';
import commented from './commented.fixture.json';
import { Orders } from './Orders';

it('imports a fixture file with comments, and converts it by its type', async () => {
  renderWithFixtures(<Orders />, parseFixture(commented));
  expect((await screen.findByRole('listitem')).textContent).toBe('A // B: open since 2020');
});

it('reaches a dependency that imports recoil as an ES module', () => {
  expect(importedAtom).toBe(atom);
});
