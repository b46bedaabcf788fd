import { expect, holdRequests, settled, test } from './support/fixtures.ts'

test('each role gets a browser of its own', async ({ project, make, pageAs }) => {
  await make.todo(project, { title: 'Buy flour' })
  const [viewer, admin] = [await pageAs('viewer'), await pageAs('admin')]

  await viewer.goto(`${project.path}/todos`)
  await expect(viewer.getByRole('checkbox', { name: 'Buy flour' })).toBeDisabled()
  await admin.goto('/')
  await expect(admin.getByRole('link', { name: 'Administration' })).toBeVisible()
})

test('settled waits for deferred props, and for a swap', async ({ page, project, make }) => {
  await make.post(project, { title: 'Opening menu' })
  await make.todo(project, { title: 'Buy flour' })
  const waitsFor = async (isHeld, act) => {
    const release = await holdRequests(page, isHeld)
    const asked = page.waitForRequest(isHeld)
    await act()
    const order = []
    const waiting = settled(page).then(() => order.push('settled'))
    await asked
    // Time is counted in frames, as `settled` counts it.
    for (let frame = 0; frame < 10; frame++)
      await page.evaluate(() => new Promise(requestAnimationFrame))
    order.push('released')
    release()
    await waiting
    expect(order).toEqual(['released', 'settled'])
  }

  await waitsFor(
    (request) => 'x-inertia-partial-data' in request.headers(),
    () => page.goto(project.path),
  )
  expect(await page.getByRole('main').textContent()).toContain('Opening menu')

  await page.goto(`${project.path}/todos`)
  await waitsFor(
    (request) => request.method() === 'POST',
    () => page.getByRole('checkbox').click(),
  )
  expect(await page.getByRole('checkbox').isChecked()).toBe(true)
})
