//! The figure that the answer makes, and the part of it that is on the screen.

use std::sync::Arc;

use kushi_chart::{Chart, Figure, Layout, Matrix, Style, Target, Theme, View};
use kushi_diagram::{Camera, Point, Size};
use kushi_jobs::aggregate::Open;
use kushi_query::{Answer, OpenedGroup};
use leptos::prelude::*;

use crate::aggregate::exploration::Exploration;
use crate::browser::measured;
use crate::worker::Task;

/// The layout only follows the window in steps of this many pixels.
const FRAME_STEP: f64 = 40.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Showing {
    Graph,
    Matrix,
    Groups,
    Links,
}

#[derive(Clone, Copy)]
pub struct Display {
    pub showing: RwSignal<Showing>,
    pub window: RwSignal<Size>,
    pub theme: RwSignal<&'static Theme>,
    pub chart: Memo<Option<Arc<Chart>>>,
    /// The matrix while that is on show, and else the chart.
    pub figure: Memo<Option<Arc<dyn Figure + Send + Sync>>>,
    /// The group whose data nodes are wanted, or else the largest is opened.
    pub opened: RwSignal<Option<usize>>,
    /// The answer that a group was opened in, the group, and its data.
    pub opening: Task<(Arc<Answer>, usize, Arc<OpenedGroup>)>,
    /// What the pointer is over, and where.
    pub hovered: RwSignal<Option<(Target, Point)>>,
    layout: Memo<Option<Arc<Layout>>>,
    /// `None` fits the figure to the window.
    steered: RwSignal<Option<Camera>>,
}

impl Display {
    pub fn new(exploration: Exploration) -> Self {
        let (showing, window) = (
            RwSignal::new(Showing::Graph),
            RwSignal::new(Size::default()),
        );
        let opening = Task::<(Arc<Answer>, usize, Arc<OpenedGroup>)>::default();
        let answer = move || exploration.answered().map(|it| it.answer.clone());
        let placing = Memo::new(move |_| {
            let Style {
                size,
                arrangement,
                layers,
                ..
            } = exploration.style.get();
            let frame = layers.room_for_groups(window.get());
            let [width, height] =
                [frame.width, frame.height].map(|side| (side / FRAME_STEP).floor() * FRAME_STEP);
            (
                Style {
                    size,
                    arrangement,
                    ..Style::default()
                },
                Size::new(width, height),
            )
        });
        let layout = fresh(move || {
            let (answer, (style, frame)) = (answer()?, placing.get());
            Some(measured("kushi:layout", || {
                Arc::new(Layout::new(&answer, &style, frame))
            }))
        });
        let chart = fresh(move || {
            let (answer, layout) = (answer()?, layout.get()?);
            let opened = opening
                .answer
                .get()
                .filter(|it| Arc::ptr_eq(&it.0, &answer));
            let opened = opened.map(|it| (it.1, it.2.clone()));
            Some(Arc::new(Chart::new(
                answer,
                layout,
                &exploration.style.read(),
                opened,
            )))
        });
        let figure = fresh(move || -> Option<Arc<dyn Figure + Send + Sync>> {
            Some(match showing.get() {
                Showing::Matrix => Arc::new(Matrix::new(
                    answer()?,
                    &*layout.get()?,
                    &exploration.style.read(),
                    window.get(),
                )),
                _ => chart.get()?,
            })
        });
        let display = Self {
            showing,
            window,
            theme: RwSignal::new(&Theme::LIGHT),
            chart,
            figure,
            opened: RwSignal::default(),
            opening,
            hovered: RwSignal::default(),
            layout,
            steered: RwSignal::default(),
        };
        let bounds = Memo::new(move |_| figure.get().map(|it| it.bounds()));
        Effect::new(move || {
            bounds.track();
            exploration.run.answer.track();
            display.steer(|_| None);
        });
        display.follow_the_opened_group(exploration);
        display
    }

    pub fn view(self) -> View {
        let window = self.window.get();
        let fitting = || Some(Camera::fitting(self.figure.get()?.bounds(), window));
        let camera = self.steered.get().or_else(fitting).unwrap_or_default();
        View {
            camera,
            window,
            theme: self.theme.get(),
        }
    }

    /// Moves the camera, or fits the figure if `change` gives none.
    pub fn steer(self, change: impl FnOnce(Camera) -> Option<Camera>) {
        let camera = change(untrack(|| self.view().camera));
        self.steered
            .maybe_update(|it| std::mem::replace(it, camera) != camera);
        self.hovered.set(None);
    }

    pub fn zoom(self, factor: f64) {
        let Size { width, height } = self.window.get_untracked();
        self.steer(|camera| Some(camera.zoomed(factor, Point::new(width, height) * 0.5)));
    }

    pub fn is_on_the_right(self, group: usize) -> bool {
        let centre = self
            .layout
            .get()
            .and_then(|layout| layout.centres.get(group).copied());
        let centre = centre.filter(|_| self.showing.get() == Showing::Graph);
        centre.is_some_and(|it| it.x > self.view().camera.visible(self.window.get()).centre.x)
    }

    fn follow_the_opened_group(self, exploration: Exploration) {
        let is_wanted = Memo::new(move |_| exploration.style.read().layers.data);
        Effect::new(move |before: Option<Option<Arc<Answer>>>| {
            let answered = exploration.current()?;
            let answer = answered.answer.clone();
            if !before.flatten().is_some_and(|it| Arc::ptr_eq(&it, &answer)) {
                self.opened.update_untracked(|it| *it = None);
            }
            let largest = (0..answer.groups.len())
                .rev()
                .max_by_key(|&group| answer.groups[group].count);
            if let Some(group) = self.opened.get().or(largest).filter(|_| is_wanted.get()) {
                self.opening
                    .start("Opening the group", |reporter| async move {
                        let job = Open {
                            query: answered.query.clone(),
                            group,
                        };
                        let data = exploration.graph.worker.ask(job, reporter).await?;
                        Ok((answered.answer.clone(), group, Arc::new(data)))
                    });
            }
            Some(answer)
        });
    }
}

/// A memo of something that would cost as much to compare as to make.
fn fresh<T: Send + Sync + 'static>(make: impl Fn() -> T + Send + Sync + 'static) -> Memo<T> {
    Memo::new_with_compare(move |_| make(), |_, _| true)
}
