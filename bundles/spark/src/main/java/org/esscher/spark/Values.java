package org.esscher.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.objenesis.ObjenesisStd;

/**
 * Packs Esscher's immutable values, bit for bit, for a process that runs the same jar. They are not
 * serializable, since that would make their fields a stored format, and Spark's Kryo cannot build
 * records.
 */
final class Values {
  /** Makes an instance without running a constructor. */
  private static final ObjenesisStd BLANKS = new ObjenesisStd();

  private Values() {}

  static byte[] pack(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new Packer(bytes)) {
      out.writeObject(value);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return bytes.toByteArray();
  }

  static Object unpack(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException failure) {
      throw new IllegalStateException(
          "The driver and an executor do not run the same jar.", failure);
    }
  }

  private static List<Field> fieldsOf(Class<?> type) {
    return Arrays.stream(type.getDeclaredFields())
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .sorted(Comparator.comparing(Field::getName))
        .toList();
  }

  private static final class Packer extends ObjectOutputStream {
    Packer(ByteArrayOutputStream bytes) throws IOException {
      super(bytes);
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object value) throws IOException {
      if (value instanceof Serializable) {
        return value;
      }
      if (value instanceof List<?> view) {
        return new ArrayList<>(view);
      }
      Map<String, Object> parts = new HashMap<>();
      if (value instanceof Optional<?> optional) {
        optional.ifPresent(present -> parts.put(Parts.PRESENT, present));
      } else if (value instanceof OptionalInt optional) {
        optional.ifPresent(present -> parts.put(Parts.PRESENT, present));
      } else if (value instanceof OptionalDouble optional) {
        optional.ifPresent(present -> parts.put(Parts.PRESENT, present));
      } else {
        read(value, parts);
      }
      return new Parts(value.getClass(), parts);
    }

    private static void read(Object value, Map<String, Object> parts)
        throws NotSerializableException {
      if (!value.getClass().getName().startsWith("org.esscher.") || value.getClass().isHidden()) {
        throw new NotSerializableException(value.getClass().getName());
      }
      try {
        for (Field field : fieldsOf(value.getClass())) {
          field.setAccessible(true);
          parts.put(field.getName(), field.get(value));
        }
      } catch (IllegalAccessException impossible) {
        throw new IllegalStateException(impossible);
      }
    }
  }

  /** Stands in for a value, with its fields by name. */
  private record Parts(Class<?> type, Map<String, Object> fields) implements Serializable {
    static final String PRESENT = "value";

    Object readResolve() throws InvalidObjectException {
      Object present = fields.get(PRESENT);
      if (type == Optional.class) {
        return Optional.ofNullable(present);
      }
      if (type == OptionalInt.class) {
        return present == null ? OptionalInt.empty() : OptionalInt.of((Integer) present);
      }
      if (type == OptionalDouble.class) {
        return present == null ? OptionalDouble.empty() : OptionalDouble.of((Double) present);
      }
      try {
        return type.isRecord() ? built() : filled();
      } catch (ReflectiveOperationException failure) {
        throw (InvalidObjectException)
            new InvalidObjectException(type.getName()).initCause(failure);
      }
    }

    private Object built() throws ReflectiveOperationException {
      RecordComponent[] components = type.getRecordComponents();
      Constructor<?> canonical =
          type.getDeclaredConstructor(
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
      canonical.setAccessible(true);
      return canonical.newInstance(
          Arrays.stream(components).map(each -> fields.get(each.getName())).toArray());
    }

    private Object filled() throws ReflectiveOperationException {
      Object value = BLANKS.newInstance(type);
      for (Field field : fieldsOf(type)) {
        field.setAccessible(true);
        field.set(value, fields.get(field.getName()));
      }
      return value;
    }
  }
}
