//// sample: a private constructor in the superclass
//// prints: throws InvalidClassException
import java.io.*;
class Shape implements Comparable<Shape> {
    private Shape() { }
    Shape(int sides) { }
    public int compareTo(Shape other) { return 0; }
}
interface Saved extends Serializable { }
class Square extends Shape implements Saved { //! error
    Square() { super(4); }
}
class Main extends Square {
    public static void main(String[] args) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(new Main());
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }
}

//// sample: a constructor of another package
//// file: a/Shape.java
package a;
public class Shape {
    Shape() { }
    protected Shape(int sides) { }
}
//// file: b/Square.java
package b;
class Square extends a.Shape implements java.io.Serializable { //! error
    Square() { super(4); }
}

//// sample: the default constructor of a class that is not public
//// prints: throws InvalidClassException
import java.io.*;
class Main implements Externalizable { //! error
    public void writeExternal(ObjectOutput out) { }
    public void readExternal(ObjectInput in) { }
    public static void main(String[] args) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(new Main());
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }
}

//// sample: an abstract Externalizable class and its subclasses
import java.io.*;
public abstract class Message implements Externalizable {
    Message(int kind) { }
    public void writeExternal(ObjectOutput out) { }
    public void readExternal(ObjectInput in) { }
    public static class Ping extends Message { public Ping() { super(1); } }
    public static class Pong extends Message { public Pong(int kind) { super(kind); } } //! error
}

//// sample: a constructor in the same package, or a default one
import java.io.Serializable;
class Shape { Shape() { } Shape(int sides) { } }
class Square extends Shape implements Serializable { Square() { super(4); } }
class Plain { }
class Saved extends Plain implements Serializable { }

//// sample: the superclass is serializable too
class Shape implements java.io.Serializable { Shape(int sides) { } }
class Square extends Shape implements java.io.Serializable { Square() { super(4); } }

//// sample: a stand-in is written
class Shape { Shape(int sides) { } }
class Square extends Shape implements java.io.Serializable {
    Square() { super(4); }
    private Object writeReplace() { return "square"; }
}

//// sample: the class refuses to be written
import java.io.*;
class Shape { Shape(int sides) { } }
class Square extends Shape implements Serializable {
    Square() { super(4); }
    private void writeObject(ObjectOutputStream out) throws IOException { throw new NotSerializableException(); }
}

//// sample: a library's class or interface may be serializable
class Failure extends java.awt.Point { Failure(int code) { } }
class Timeout extends Failure implements java.io.Serializable { Timeout() { super(1); } }
abstract class Secret implements java.security.Key { Secret(int bits) { } }
abstract class ShortSecret extends Secret implements java.io.Serializable { ShortSecret() { super(8); } }

//// sample: Lombok writes the constructor
@lombok.NoArgsConstructor
class Shape { Shape(int sides) { } }
class Square extends Shape implements java.io.Serializable { Square() { super(4); } }

//// sample: a public Externalizable class with the default constructor
import java.io.*;
public class Ping implements Externalizable {
    public void writeExternal(ObjectOutput out) { }
    public void readExternal(ObjectInput in) { }
}

//// sample: clean: a test's stand-in only inherits Externalizable
//// file: src/main/java/Step.java
public abstract class Step implements java.io.Externalizable {
    public void writeExternal(java.io.ObjectOutput out) { }
    public void readExternal(java.io.ObjectInput in) { }
}
//// file: src/test/java/FixedStep.java
class FixedStep extends Step {
    FixedStep(int size) { }
}

//// sample: serializable only through a listener's interface
interface Listener extends java.io.Serializable { }
class Frame { Frame(String title) { } }
class Monitor extends Frame implements Listener { //! note patch
    Monitor() { super("monitor"); }
}
