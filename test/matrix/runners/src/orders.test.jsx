// Runs under Vitest and under Jest, with the original Recoil installed.
import { act, screen } from '@testing-library/react';
import React from 'react';
import * as nexus from 'recoil-nexus';
import { renderWithFixtures } from 'recoil-stage/testing';
import { Orders } from './Orders';
import { nameState } from './state';

it('generates data from the types', async () => {
  renderWithFixtures(<Orders />, [], { unmocked: 'generate' });
  const [first] = await screen.findAllByRole('listitem');
  expect(first.textContent).toMatch(/^\S.+: open since 20\d\d$/);
});

it('reaches a dependency that requires recoil', () => {
  const Nexus = nexus.default.default ?? nexus.default;
  const { stage } = renderWithFixtures(<Nexus />, [[nameState, 'Ada']]);
  expect(nexus.getRecoil(nameState)).toBe('Ada');
  act(() => nexus.setRecoil(nameState, 'Grace'));
  expect(stage.get(nameState)).toBe('Grace');
});
