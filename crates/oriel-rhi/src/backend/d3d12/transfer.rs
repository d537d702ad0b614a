//! Uploads, copies and readbacks.

use std::{
    ops::Range,
    ptr::{self, NonNull},
    rc::Rc,
};

use windows::Win32::Graphics::Direct3D12::*;

use super::{
    D3d12Driver,
    commands::Commands,
    lend,
    memory::{Page, PageKind, Resource, TEXEL_ALIGNMENT, buffer_desc},
    pool::Lease,
    states::BUFFER_READ,
    texture::Texture,
};
use crate::{
    Format, Result,
    backend::{
        BufferId, BufferSlice, Mapping, ReadbackId, TextureId, TextureRegion, Transfers, UploadId,
        dxgi::{
            During, format,
            image::{Place, Rows},
        },
        texels::copy_rows,
    },
};

const SOURCE: D3D12_RESOURCE_STATES = D3D12_RESOURCE_STATE_COPY_SOURCE;
const DESTINATION: D3D12_RESOURCE_STATES = D3D12_RESOURCE_STATE_COPY_DEST;

pub(super) struct Readback {
    lease: Lease<Page>,
    rows: Rows,
    pitch: usize,
}

/// A resource, and an offset in it.
type Bytes<'a> = (&'a Rc<Resource>, u64);

/// Maps a range of a readback page for as long as `read` runs, which gets the range's start.
pub(super) fn read_page<T>(lease: &Lease<Page>, read: impl FnOnce(*const u8) -> T) -> Result<T> {
    let (raw, range, mut mapped) = (&lease.resource.raw, lease.range(), ptr::null_mut());
    let range = D3D12_RANGE { Begin: range.start as usize, End: range.end as usize };
    // SAFETY: the range lies within the page, and the CPU writes none of it.
    unsafe {
        raw.Map(0, Some(&range), Some(&mut mapped)).during("Map")?;
        let result = read(mapped.cast::<u8>().add(range.Begin));
        raw.Unmap(0, Some(&D3D12_RANGE::default()));
        Ok(result)
    }
}

pub(super) fn subresource_location(resource: &Resource, index: u32) -> D3D12_TEXTURE_COPY_LOCATION {
    D3D12_TEXTURE_COPY_LOCATION {
        pResource: lend(&resource.raw),
        Type: D3D12_TEXTURE_COPY_TYPE_SUBRESOURCE_INDEX,
        Anonymous: D3D12_TEXTURE_COPY_LOCATION_0 { SubresourceIndex: index },
    }
}

/// How the texels of a place lie in a buffer.
#[derive(Clone, Copy)]
struct Footprint {
    format: Format,
    size: [u32; 2],
    pitch: usize,
}

impl Footprint {
    fn new(texture: &Texture, region: &TextureRegion) -> Self {
        let (format, size) = (texture.image.desc.format, texture.image.place(region).size);
        let alignment = D3D12_TEXTURE_DATA_PITCH_ALIGNMENT as usize;
        Self { format, size, pitch: format.row_bytes(size[0]).next_multiple_of(alignment) }
    }

    fn bytes(&self) -> usize {
        self.pitch * self.format.rows(self.size[1])
    }

    fn location(&self, (buffer, offset): Bytes<'_>) -> D3D12_TEXTURE_COPY_LOCATION {
        let name = if self.format.has_depth() { format::typeless } else { format::typed };
        let footprint = D3D12_SUBRESOURCE_FOOTPRINT {
            Format: name(self.format),
            Width: self.size[0],
            Height: self.size[1],
            Depth: 1,
            RowPitch: self.pitch as u32,
        };
        let placed = D3D12_PLACED_SUBRESOURCE_FOOTPRINT { Offset: offset, Footprint: footprint };
        D3D12_TEXTURE_COPY_LOCATION {
            pResource: lend(&buffer.raw),
            Type: D3D12_TEXTURE_COPY_TYPE_PLACED_FOOTPRINT,
            Anonymous: D3D12_TEXTURE_COPY_LOCATION_0 { PlacedFootprint: placed },
        }
    }
}

impl Commands {
    /// The resources differ.
    pub(super) fn copy_bytes(&mut self, from: Bytes<'_>, to: Bytes<'_>, size: usize) {
        self.require([(from.0, SOURCE), (to.0, DESTINATION)]);
        // SAFETY: the bytes lie within both buffers, which are in their states.
        unsafe { self.list.CopyBufferRegion(&to.0.raw, to.1, &from.0.raw, from.1, size as u64) };
    }

    fn copy_into_texture(
        &mut self,
        from: Bytes<'_>,
        footprint: Footprint,
        to: &Texture,
        region: &TextureRegion,
    ) {
        self.require([(from.0, SOURCE), (&to.resource, DESTINATION)]);
        let Place { subresource, origin: [x, y, z], .. } = to.image.place(region);
        let source = footprint.location(from);
        let destination = subresource_location(&to.resource, subresource);
        // SAFETY: the footprint lies within the buffer, and the place within the texture.
        unsafe { self.list.CopyTextureRegion(&destination, x, y, z, &source, None) };
    }

    fn copy_into_buffer(&mut self, from: &Texture, region: &TextureRegion, to: Bytes<'_>) {
        self.require([(&from.resource, SOURCE), (to.0, DESTINATION)]);
        let destination = Footprint::new(from, region).location(to);
        self.copy_place(from, from.image.place(region), &destination, [0; 3]);
    }

    /// Both ends are in their states.
    fn copy_place(
        &self,
        from: &Texture,
        place: Place,
        to: &D3D12_TEXTURE_COPY_LOCATION,
        [x, y, z]: [u32; 3],
    ) {
        let Place { subresource, origin: [left, top, front], size } = place;
        let (right, bottom) = (left + size[0], top + size[1]);
        let texels = D3D12_BOX { left, top, front, right, bottom, back: front + 1 };
        // Depth is copied whole, and that must be said with no box.
        let texels = (!from.image.desc.format.has_depth()).then_some(&raw const texels);
        let source = subresource_location(&from.resource, subresource);
        // SAFETY: the box lies within the source, and fits the destination.
        unsafe { self.list.CopyTextureRegion(to, x, y, z, &source, texels) };
    }

    fn copy_between_textures(&mut self, [from, to]: [&Texture; 2], regions: [&TextureRegion; 2]) {
        let is_one = Rc::ptr_eq(&from.resource, &to.resource);
        self.require([
            (&from.resource, SOURCE),
            (&to.resource, if is_one { SOURCE } else { DESTINATION }),
        ]);
        let [mut source, mut destination] =
            [from.image.place(regions[0]), to.image.place(regions[1])];
        // Stencil is a plane of its own, whose subresources follow all those of depth.
        for _ in 0..=u32::from(from.image.desc.format.has_stencil()) {
            let turn = |commands: &mut Self, states| {
                if is_one {
                    commands.states.transition(&to.resource.raw, destination.subresource, states);
                    commands.record_barriers();
                }
            };
            let around = to.resource.state.get();
            turn(self, [around, DESTINATION]);
            let location = subresource_location(&to.resource, destination.subresource);
            self.copy_place(from, source, &location, destination.origin);
            turn(self, [DESTINATION, around]);
            source.subresource += from.image.native_levels() * from.image.desc.array_layers();
            destination.subresource += to.image.native_levels() * to.image.desc.array_layers();
        }
    }
}

impl D3d12Driver {
    fn bytes(&self, slice: BufferSlice) -> (Rc<Resource>, u64) {
        let buffer = &self.buffers[slice.buffer];
        (buffer.resource.clone(), buffer.offsets[0] + slice.offset as u64)
    }

    /// A buffer that a copy goes through, and that lasts until the GPU has run it.
    pub(super) fn scratch(&mut self, size: usize) -> Result<Rc<Resource>> {
        let desc = buffer_desc(size as u64, D3D12_RESOURCE_FLAG_NONE);
        let scratch = self.memory.create(desc, BUFFER_READ, None)?;
        self.commands.batch.resources.push(scratch.clone());
        Ok(scratch)
    }
}

impl Transfers for D3d12Driver {
    fn flush_dynamic_buffer(
        &mut self,
        buffer: BufferId,
        contents: &[u8],
        changed: &[Range<usize>],
    ) -> Result<()> {
        let copy = self.buffers[buffer].mapped(self.slot);
        for range in changed {
            let bytes = &contents[range.clone()];
            // SAFETY: the copy is as long as `contents`, and the GPU has finished with its slot.
            unsafe { ptr::copy_nonoverlapping(bytes.as_ptr(), copy.add(range.start), bytes.len()) };
        }
        Ok(())
    }

    fn write_buffer(&mut self, buffer: BufferId, offset: usize, data: &[u8]) -> Result<()> {
        let to = self.bytes(BufferSlice { buffer, offset });
        let staged = self.commands.stage(&mut self.memory, data.len(), 4)?;
        staged.bytes.copy_from_slice(data);
        let from = (staged.page, staged.offset);
        self.commands.copy_bytes((&from.0, from.1), (&to.0, to.1), data.len());
        Ok(())
    }

    fn copy_buffer(&mut self, from: BufferSlice, to: BufferSlice, size: usize) -> Result<()> {
        let (mut from, to) = (self.bytes(from), self.bytes(to));
        // Two buffers in one page have one state between them.
        if Rc::ptr_eq(&from.0, &to.0) {
            let scratch = self.scratch(size)?;
            self.commands.copy_bytes((&from.0, from.1), (&scratch, 0), size);
            from = (scratch, 0);
        }
        self.commands.copy_bytes((&from.0, from.1), (&to.0, to.1), size);
        Ok(())
    }

    fn read_buffer(&mut self, from: BufferSlice, size: usize) -> Result<ReadbackId> {
        let (from, lease) = (self.bytes(from), self.memory.lease(PageKind::Readback, size as u64)?);
        self.commands.copy_bytes((&from.0, from.1), (&lease.resource, lease.start()), size);
        Ok(self.readbacks.insert(Readback { lease, rows: Rows::bytes(size), pitch: size }))
    }

    fn write_texture(&mut self, to: &TextureRegion, data: &[u8], stride: usize) -> Result<()> {
        let texture = &self.textures[to.image.texture];
        let footprint @ Footprint { format, size, pitch } = Footprint::new(texture, to);
        let staged = self.commands.stage(&mut self.memory, footprint.bytes(), TEXEL_ALIGNMENT)?;
        copy_rows(
            (data, stride),
            (staged.bytes, pitch),
            format.row_bytes(size[0]),
            format.rows(size[1]),
        );
        let from = (staged.page, staged.offset);
        self.commands.copy_into_texture((&from.0, from.1), footprint, texture, to);
        Ok(())
    }

    fn create_upload(&mut self, size: usize) -> Result<Option<(UploadId, Mapping)>> {
        let lease = self.memory.lease(PageKind::Staging, size as u64)?;
        let page = NonNull::new(lease.mapped).expect("a staging page is mapped");
        // SAFETY: the lease is an aligned range of the page, which stays mapped while it is held.
        let mapping = unsafe { Mapping::new(page.add(lease.start() as usize), size) };
        Ok(Some((self.uploads.insert(lease), mapping)))
    }

    fn destroy_upload(&mut self, upload: UploadId) {
        self.uploads.remove(upload);
    }

    fn write_buffer_from(&mut self, to: BufferSlice, from: UploadId, size: usize) -> Result<bool> {
        let (to, from) = (self.bytes(to), &self.uploads[from]);
        self.commands.copy_bytes((&from.resource, from.start()), (&to.0, to.1), size);
        Ok(true)
    }

    fn write_texture_from(
        &mut self,
        to: &TextureRegion,
        from: UploadId,
        stride: usize,
    ) -> Result<bool> {
        let (texture, from) = (&self.textures[to.image.texture], &self.uploads[from]);
        let is_aligned = stride.is_multiple_of(D3D12_TEXTURE_DATA_PITCH_ALIGNMENT as usize);
        let least = Footprint::new(texture, to);
        if !is_aligned || stride < least.pitch {
            return Ok(false);
        }
        let footprint = Footprint { pitch: stride, ..least };
        self.commands.copy_into_texture((&from.resource, from.start()), footprint, texture, to);
        Ok(true)
    }

    fn copy_texture(&mut self, from: &TextureRegion, to: &TextureRegion) -> Result<()> {
        let textures = [from, to].map(|it| &self.textures[it.image.texture]);
        if textures[0].image.desc.is_3d() == textures[1].image.desc.is_3d() {
            self.commands.copy_between_textures(textures, [from, to]);
            return Ok(());
        }
        // Textures of different dimensions cannot be copied to each other directly.
        let scratch = self.scratch(Footprint::new(textures[0], from).bytes())?;
        self.commands.copy_into_buffer(&self.textures[from.image.texture], from, (&scratch, 0));
        let texture = &self.textures[to.image.texture];
        self.commands.copy_into_texture((&scratch, 0), Footprint::new(texture, to), texture, to);
        Ok(())
    }

    fn read_texture(&mut self, from: &TextureRegion) -> Result<ReadbackId> {
        let texture = &self.textures[from.image.texture];
        let (copied, rows) = texture.image.readback(from);
        let footprint = Footprint::new(texture, &copied);
        let lease = self.memory.lease(PageKind::Readback, footprint.bytes() as u64)?;
        self.commands.copy_into_buffer(texture, &copied, (&lease.resource, lease.start()));
        Ok(self.readbacks.insert(Readback { lease, rows, pitch: footprint.pitch }))
    }

    fn generate_mips(&mut self, texture: TextureId) -> Result<()> {
        self.draw_mips(texture)
    }

    fn take_readback(&mut self, readback: ReadbackId) -> Result<Vec<u8>> {
        let Readback { lease, rows, pitch } = self.readbacks.remove(readback);
        // SAFETY: the copy has finished, and has put the rows there.
        read_page(&lease, |mapped| unsafe { rows.read(mapped, pitch) })?
    }
}
