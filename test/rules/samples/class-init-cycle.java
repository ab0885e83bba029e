//// sample: two classes, wrong in either order
//// prints: 2 1
class A { static int x = B.y + 1; }
class B { static int y = A.x + 1; } //! error
class Main { public static void main(String[] args) { System.out.println(A.x + " " + B.y); } }

//// sample: a ring of three is one finding
class A { static Object a = new Object[] {B.b}; }
class B { static Object b = new Object[] {C.c}; }
class C { static Object c = new Object[] {A.a}; } //! error

//// sample: a superclass creates a subclass that needs its own static
//// prints: null
class Shape { static final Shape UNIT = new Circle(); }
class Circle extends Shape {
    static final String NAME = new String("circle");
    final String name = NAME; //! error patch
}
class Main { public static void main(String[] args) { new Circle(); System.out.println(((Circle) Shape.UNIT).name); } }

//// sample: an interface with a default method is initialized with its class
//// prints: null
interface Named {
    Object FALLBACK = Plain.INSTANCE; //! error
    default String name() { return ""; }
}
class Plain implements Named { static final Plain INSTANCE = new Plain(); }
class Main { public static void main(String[] args) { new Plain(); System.out.println(Named.FALLBACK); } }

//// sample: two enums that name each other
//// prints: null
enum Key { HOME(Door.FRONT); final Door door; Key(Door door) { this.door = door; } } //! error
enum Door { FRONT(Key.HOME); Door(Key key) { } }
class Main { public static void main(String[] args) { Door.FRONT.name(); System.out.println(Key.HOME.door); } }

//// sample: Class.forName of a literal
class Registry {
    static { try { Class.forName("Plugin"); } catch (ClassNotFoundException e) { throw new IllegalStateException(e); } }
    static final java.util.List<String> NAMES = new java.util.ArrayList<>();
}
class Plugin { static { Registry.NAMES.add("plugin"); } } //! error patch

//// sample: clean: an interface with no default method
interface Named { Object FALLBACK = Plain.INSTANCE; }
class Plain implements Named { static final Plain INSTANCE = new Plain(); }

//// sample: clean: class literals, constants and loading without initializing
class A {
    static final Object TYPE = B.class;
    static final int SIZE = B.LIMIT;
    static { try { Class.forName("B", false, null); } catch (ClassNotFoundException e) { } }
    static Object late = new Object();
}
class B {
    static final int LIMIT = 3;
    static Object copy = A.late;
}

//// sample: clean: every order reads finished values
class A { static int first = 1; static int second = B.first; }
class B { static int first = 2; static int second = A.first; }

//// sample: clean: a static is initialized by the class that declares it
class Base { static Object shared = new Object(); }
class Sub extends Base { static Object copy = User.late; }
class User { static Object early = Sub.shared; static Object late = new Object(); }

//// sample: clean: a private class cannot be touched first
class Outer {
    static final Object EMPTY = Empty.INSTANCE;
    private static final class Empty extends Outer { static final Empty INSTANCE = new Empty(); }
}

//// sample: a plug-in from another build module, loaded by name
//// file: core/src/main/java/Registry.java
public class Registry {
    static { try { Class.forName("Plugin"); } catch (ClassNotFoundException e) { throw new IllegalStateException(e); } }
    public static final java.util.List<String> NAMES = new java.util.ArrayList<>();
}
//// file: plugin/src/main/java/Plugin.java
public class Plugin { static { Registry.NAMES.add("plugin"); } } //! error patch

//// sample: clean: a hidden subclass is reached only through its public superclass
//// file: net/Channel.java
package net;
public abstract class Channel {
    public static final String DEFAULT = LocalChannel.SCHEME;
}
//// file: net/LocalChannel.java
package net;
class LocalChannel extends Channel {
    static final String SCHEME = String.valueOf("local");
}
//// file: net/Client.java
package net;
class Client { String scheme = Channel.DEFAULT; }
//// file: net/Server.java
package net;
class Server { String scheme = Channel.DEFAULT; }

//// sample: other code of the package reaches the hidden subclass first
//// file: net/Channel.java
package net;
public abstract class Channel {
    public static final String DEFAULT = LocalChannel.SCHEME; //! error patch
}
//// file: net/LocalChannel.java
package net;
class LocalChannel extends Channel {
    static final String SCHEME = String.valueOf("local");
}
//// file: net/Client.java
package net;
class Client { String scheme = Channel.DEFAULT; }
//// file: net/Server.java
package net;
class Server { String scheme = LocalChannel.SCHEME + Channel.DEFAULT; }
