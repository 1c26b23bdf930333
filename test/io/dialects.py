"""
Writes particles as other codes do, with h5py: `python3 dialects.py FOLDER SEED COUNT`.

Each case has a random dialect, and each dataset a random number type, byte order, layout and filters.
cases.json lists what h5py reads back from each.
"""
import json, os, sys
import h5py, numpy as np
from h5py import h5d, h5p, h5s, h5t, h5z

os.chdir(sys.argv[1])
random = np.random.default_rng(int(sys.argv[2]))
pick = lambda *choices: choices[random.integers(len(choices))]
length, mass, speed = 3.0857e18, 1.989e33, 1e5


def float_type():
    kind = pick('f2', 'f4', 'f4', 'f8', 'f8', 'g', 'short', 'short')
    if kind != 'short':
        return h5t.py_create(np.dtype(kind)).copy(), False
    base, exponent, mantissa = pick((h5t.IEEE_F32LE, 8, 9), (h5t.IEEE_F32LE, 8, 7), (h5t.IEEE_F32LE, 5, 10), (h5t.IEEE_F64LE, 11, 21))
    kind, offset = base.copy(), pick(0, 0, 3)
    kind.set_fields(offset + mantissa + exponent, offset + mantissa, exponent, offset, mantissa)
    kind.set_precision(offset + mantissa + exponent + 1)
    kind.set_ebias(2 ** (exponent - 1) - 1)
    return kind, True


def integer_type():
    kind = h5t.py_create(np.dtype(pick('i2', 'u2', 'i4', 'u4', 'i8', 'u8'))).copy()
    bits = pick(None, None, 20, 40, 48)
    if bits:
        kind.set_precision(bits)
    return kind, bool(bits)


def store(group, name, values):
    kind, is_short = float_type() if values.dtype.kind == 'f' else integer_type()
    if values.dtype.kind == 'i':  # HDF5 does not always clip what is out of range
        values = np.fmod(abs(values) if kind.get_sign() == h5t.SGN_NONE else values, 2 ** min(kind.get_precision() - 1, 62))
    if kind.get_size() <= 8 and pick(0, 1):
        kind.set_order(h5t.ORDER_BE)
    if not is_short and pick(0, 0, 0, 1):
        kind.commit(group.file.id, f'type {len(group.file)}'.encode())
    plist = h5p.create(h5p.DATASET_CREATE)
    layout = pick('contiguous', 'compact', 'chunked', 'chunked', 'chunked')
    if layout == 'compact':
        plist.set_layout(h5d.COMPACT)
    if layout == 'chunked':
        plist.set_chunk(tuple(int(random.integers(1, n + 1)) for n in values.shape))
        if is_short and pick(0, 1):
            plist.set_filter(h5z.FILTER_NBIT)
        for add in plist.set_shuffle, lambda: plist.set_deflate(1), plist.set_fletcher32:
            if pick(0, 1):
                add()
    dataset = h5d.create(group.id, name.encode(), kind, h5s.create_simple(values.shape), plist)
    dataset.write(h5s.ALL, h5s.ALL, np.ascontiguousarray(values))
    for k in range(pick(0, 0, 12)):  # pushes the header into further blocks
        h5py.Dataset(dataset).attrs[f'note {k}'] = np.zeros(9)
    back = np.empty_like(values)
    dataset.read(h5s.ALL, h5s.ALL, back)
    return back.ravel().tolist()


def create(path):
    return h5py.File(path, 'w', libver=pick('earliest', 'latest'), userblock_size=pick(None, None, 512), track_order=pick(False, True))


gadget_units = dict(UnitLength_in_cm=length, UnitMass_in_g=mass, UnitVelocity_in_cm_per_s=speed)
swift_units = {'Unit length in cgs (U_L)': [length], 'Unit mass in cgs (U_M)': [mass], 'Unit time in cgs (U_t)': [length / speed]}
usual = dict(position='Coordinates', velocity='Velocities', mass='Masses', internalEnergy='InternalEnergy', id='ParticleIDs', tag='Tag')
dialects = {
    'gadget3': ({'Units': gadget_units}, dict(usual, velocity='Velocity', mass='Mass')),
    'gadget4': ({'Parameters': gadget_units}, usual),
    'arepo': ({'Header': gadget_units}, usual),
    'gizmo': ({'Header': dict(UnitLength_In_CGS=length, UnitMass_In_CGS=mass, UnitVelocity_In_CGS=speed)}, usual),
    'swift': ({'Units': swift_units}, dict(usual, internalEnergy='InternalEnergies')),
    'phantom': ({}, dict(position='xyz', velocity='vxyz', internalEnergy='u', id='iorig', tag='Tag')),
}


def write_case(number):
    dialect = list(dialects)[number % len(dialects)]
    attributes, names = dialects[dialect]
    files = 1 if dialect == 'phantom' else pick(1, 1, 3)
    paths = [f'{number}.h5'] if files == 1 else [f'{number}.{k}.hdf5' for k in range(files)]
    expected = {field: [] for field in names}
    for path in paths:
        n = int(random.integers(4, 30))
        values = dict(position=random.random((n, 3)), velocity=random.normal(size=(n, 3)) * pick(1e-6, 1, 900), mass=random.random(n) + 1,
                      internalEnergy=random.random(n), id=random.integers(0, pick(2**15, 2**50), n), tag=random.integers(-99, 99, n))
        is_linked = pick(0, 0, 0, 1)
        with create(path) as file, create('behind-' + path) as other:
            group = 'particles' if dialect == 'phantom' else 'PartType0'
            holder = (other if is_linked else file).create_group(group)
            for field, name in names.items():
                if field != 'tag' or files == 1:
                    expected[field] += store(holder, name, values[field])
            if is_linked:
                file[group] = h5py.ExternalLink('behind-' + path, group)
            if dialect == 'phantom':
                file.create_group('header').update(time=0.25, massoftype=[2.0, 0], udist=length, umass=mass, utime=length / speed)
            else:
                file.create_group('Header').attrs.update(Time=0.25, BoxSize=1.0, NumFilesPerSnapshot=files)
            for name, members in attributes.items():
                file.require_group(name).attrs.update(members)
    expected['id'] = [str(id) for id in expected['id']]
    return dict(expected, path=paths[0])


with open('cases.json', 'w') as file:
    json.dump([write_case(number) for number in range(int(sys.argv[3]))], file)
