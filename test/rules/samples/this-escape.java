//// sample: a static list
import java.util.*;
final class Session {
    static final List<Session> OPEN = new ArrayList<>();
    final String user;
    Session(String user) {
        OPEN.add(this); //! warning patch
        this.user = user;
    }
}
//// patched
        this.user = user;
        OPEN.add(this);

//// sample: a started thread, last in a class that can be extended
public class Worker implements Runnable {
    public Worker() { new Thread(this).start(); } //! warning
    public void run() { }
}

//// sample: a thread that starts itself
final class Reader extends Thread {
    final int port;
    Reader(int port) {
        start(); //! warning patch
        this.port = port;
    }
}

//// sample: a foreign object's listeners, inside an inner object
interface Source { void addListener(Runnable listener); }
final class View {
    String title;
    View(Source source) {
        source.addListener(new Runnable() { //! warning
            public void run() { System.out.println(title); }
        });
        for (int size = 0; size < 2; size++) title += size;
    }
}

//// sample: a registry in the repository
import java.util.*;
class Bus {
    private final List<Object> listeners = new ArrayList<>();
    void add(Object listener) { listeners.add(listener); }
}
final class Panel {
    final int size;
    Panel(Bus bus) {
        bus.add(this); //! warning patch
        size = 1;
    }
}

//// sample: clean: the last statement of a final class
final class Poller {
    final int port;
    final java.util.concurrent.Future<?> future;
    Poller(java.util.concurrent.ExecutorService executor, int port) {
        this.port = port;
        future = executor.submit(this::poll);
    }
    void poll() { }
}

//// sample: clean: objects that the constructor made
import javax.swing.JButton;
class Part { final Object owner; Part(Object owner) { this.owner = owner; } }
public class Form {
    private final Part part = new Part(this);
    private final JButton button = new JButton();
    private final Thread idle = new Thread(this::save);
    private final int size;
    public Form() {
        button.addActionListener(event -> save());
        size = 1;
    }
    private void save() { }
}

//// sample: clean: a lambda that does not use this
public class Starter {
    final int size;
    public Starter(java.util.concurrent.Executor executor, int size) {
        executor.execute(() -> System.out.println(size));
        this.size = size;
    }
}

//// sample: clean: a cleaner, and a task for the thread that builds the component
import java.lang.ref.Cleaner;
public class Handle implements Runnable {
    final long address;
    public Handle(Cleaner cleaner, Object owner) {
        cleaner.register(owner, this);
        javax.swing.SwingUtilities.invokeLater(this);
        address = 1;
    }
    public void run() { }
}

//// sample: clean: the last thing that a test's class does
//// file: src/test/java/Probe.java
public class Probe {
    static Probe latest;
    public Probe() { latest = this; }
}
