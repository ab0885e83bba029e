//// sample: a static list
import java.util.*;
final class Session {
    static final List<Session> OPEN = new ArrayList<>();
    final String user;
    Session(String user) {
        OPEN.add(this); //! note patch
        this.user = user;
    }
}
//// patched
        this.user = user;
        OPEN.add(this);

//// sample: a started thread, last in a class that can be extended
public class Worker implements Runnable {
    public Worker() { new Thread(this).start(); } //! note
    public void run() { }
}

//// sample: a thread that starts itself
final class Reader extends Thread {
    final int port;
    Reader(int port) {
        start(); //! note patch
        this.port = port;
    }
}

//// sample: a foreign object's listeners, inside an inner object
interface Source { void addListener(Runnable listener); }
final class View {
    String title;
    View(Source source) {
        source.addListener(new Runnable() { //! note patch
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
        bus.add(this); //! note patch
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

//// sample: the other thread reads a field that is set later
final class Pump {
    private final int rate;
    Pump(int rate) {
        new Thread(() -> { while (true) step(); }).start(); //! warning patch
        this.rate = rate;
    }
    private void step() { System.out.println(rate); }
}

//// sample: a subclass's override runs on the thread that its superclass starts
abstract class Loop implements Runnable {
    Loop() { new Thread(this).start(); } //! warning
}
final class Ticker extends Loop {
    private final StringBuilder log = new StringBuilder();
    public void run() { log.append('.'); }
}

//// sample: a task that waits longer than any constructor takes
import java.util.concurrent.*;
final class Sweeper {
    private final String folder;
    Sweeper(ScheduledExecutorService timer, String folder) {
        timer.scheduleAtFixedRate(this::sweep, 5, 5, TimeUnit.MINUTES); //! note patch
        this.folder = folder;
    }
    private void sweep() { System.out.println(folder); }
}

//// sample: a refused object stays in the registry
import java.util.*;
final class Account {
    static final Set<Account> ALL = new HashSet<>();
    final int limit;
    Account(int limit) {
        ALL.add(this); //! warning patch
        if (limit < 0) throw new IllegalArgumentException();
        this.limit = limit;
    }
}

//// sample: constants that register themselves fail with their class
import java.util.*;
final class Colour {
    static final List<Colour> ALL = new ArrayList<>();
    static final Colour RED = new Colour("Red");
    final String key;
    Colour(String name) {
        ALL.add(this); //! note patch
        key = name.toLowerCase();
    }
}

//// sample: a pool's threads go through the static
import java.util.*;
import java.util.concurrent.*;
final class Client {
    static final List<Client> ALL = new CopyOnWriteArrayList<>();
    private final String name;
    Client(String name) {
        ALL.add(this); //! warning patch
        this.name = name;
    }
    static void greetAll(ExecutorService pool) {
        pool.submit(() -> { for (Client each : ALL) System.out.println(each.name); });
    }
}

//// sample: the thread waits for work before it reads anything
import java.util.concurrent.*;
final class Mailer {
    private final BlockingQueue<String> queue = new LinkedBlockingQueue<>();
    private final String host;
    Mailer(String host) {
        new Thread(this::serve).start(); //! note patch
        this.host = host;
    }
    private void serve() {
        try { System.out.println(queue.take() + host); } catch (InterruptedException stopped) { }
    }
}

//// sample: the thread reads the field only once there is work for it
final class Saver {
    private final java.util.Queue<String> jobs = new java.util.concurrent.ConcurrentLinkedQueue<>();
    private volatile boolean dirty;
    private final String name;

    Saver(String name) {
        new Thread(this::save).start(); //! note patch
        this.name = name;
    }

    void touch() { dirty = true; }

    private void save() {
        while (true) if (dirty) jobs.add(name);
    }
}
