import { expect, test } from '@playwright/test';
import { cases } from './cases.js';
import { startServer, serveDirectory } from './serve.js';
import { createStorybookProject } from './storybook-project.js';
import * as typed from './walkthrough-types.js';
import * as user from './walkthrough.js';

const modes = {
  'dev mode': ({ directory }) =>
    startServer(
      (port) => `storybook dev --ci --quiet --no-version-updates --host 127.0.0.1 --port ${port}`,
      directory,
    ),

  async 'static build'(project) {
    await project.run('storybook build --quiet');
    return serveDirectory('storybook-static', project.directory);
  },
};

for (const { title, ...options } of cases) {
  test.describe(`Storybook ${title}`, () => {
    let project;
    let server;

    test.beforeAll(async () => {
      project = await createStorybookProject(options);
    });

    test.afterEach(async ({ page }, { status }) => {
      await server?.stop();
      if (status === 'passed') return;
      console.error(server?.output(), ...(await page.pageErrors()).map((error) => `\n${error}`));
    });

    for (const [mode, launch] of Object.entries(modes)) {
      test(mode, async ({ page }) => {
        server = await launch(project);
        const requests = [];
        page.on('request', (request) => requests.push(request.url()));

        await user.editFixtures(page, server.url);
        await user.playAndEditStructure(page);
        await user.visitEveryView(page);
        await user.checkAllStates(page);
        await user.runCheckCommand(server.url);
        if (mode === 'dev mode') {
          await user.saveFixture(page, project.directory);
          await user.saveStory(page);
        }
        if (options.overlay === 'original-recoil') await user.keepRecoil(page, server.url);

        if (options.isJavaScript) {
          await typed.expectMissingTypesMessage(page, server.url);
        } else {
          await typed.openCommentedFile(page, server.url);
          await typed.openGenerated(page, server.url);
          if (mode === 'dev mode') await typed.editType(page, project.directory);
        }

        expect(requests.filter((url) => url.startsWith(`${server.url}api/`))).toEqual([]);
      });
    }
  });
}
