//! Properties whose values are worked out only when something needs them.

use crate::{Engine, ObjectId, PropertyRef};

impl Engine {
    /// Notes that the object's [`lazy`](crate::TypeBuilder::lazy) properties are out of date.
    ///
    /// Nobody is told. If one of them [is watched](Self::is_connected), call
    /// [`refresh`](Self::refresh) now or before the next frame.
    pub fn invalidate(&self, object: ObjectId) {
        if let Some(object) = self.0.store.borrow_mut().objects.get_mut(object.0) {
            object.is_stale = true;
        }
    }

    /// Runs the object's [`on_refresh`](crate::TypeBuilder::on_refresh) hooks, if it has been
    /// [invalidated](Self::invalidate) since they last ran.
    pub fn refresh(&self, object: ObjectId) {
        let mut store = self.0.store.borrow_mut();
        let Some(found) = store.objects.get_mut(object.0).filter(|it| it.is_stale) else { return };
        found.is_stale = false;
        let class = found.class.clone();
        drop(store);
        self.untracked(|| class.on_refresh.iter().for_each(|hook| hook(self, object)));
    }

    /// Brings a property up to date before it is read or watched.
    #[inline]
    pub(crate) fn refresh_if_lazy(&self, property: PropertyRef) {
        if self.inspect(property.object, |object| object.needs_refresh(property.index))
            == Some(true)
        {
            self.refresh(property.object);
        }
    }
}
